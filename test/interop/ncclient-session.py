"""Drives a server with ncclient, and prints what it saw as JSON. The argument is the keywords of connect, as JSON."""

import json
import sys

from ncclient import manager
from ncclient.operations import RPCError
from ncclient.xml_ import to_ele

SHOP = "urn:example:shop"
PARTIAL_LOCK = "urn:ietf:params:xml:ns:netconf:partial-lock:1.0"


def connect():
    return manager.connect(allow_agent=False, look_for_keys=False, **json.loads(sys.argv[1]))


def write(session, target, motto):
    config = f'<config xmlns="urn:ietf:params:xml:ns:netconf:base:1.0"><shop xmlns="{SHOP}"><motto>{motto}</motto></shop></config>'
    try:
        session.edit_config(target=target, config=config)
        return "ok"
    except RPCError as error:
        return error.tag


def read(session, criteria):
    return session.get_config("running", filter=criteria).data_ele.findtext(f".//{{{SHOP}}}motto")


seen = {}
subtree = ("subtree", f'<shop xmlns="{SHOP}"/>')
with connect() as owner, connect() as rival:
    with owner.locked("candidate"):
        write(owner, "candidate", "café")
        seen["underLock"] = write(rival, "candidate", "other")
        seen["beforeCommit"] = read(rival, subtree)
        owner.validate("candidate")
        owner.commit(confirmed=True, timeout="600")
        owner.commit()
    seen["bySubtree"] = read(rival, subtree)
    seen["byXpath"] = read(rival, ("xpath", ({"s": SHOP}, "/s:shop/s:motto")))

    granted = owner.dispatch(to_ele(f'<partial-lock xmlns="{PARTIAL_LOCK}"><select xmlns:s="{SHOP}">/s:shop</select></partial-lock>'))
    lock_id = to_ele(granted.xml).findtext(f"{{{PARTIAL_LOCK}}}lock-id")
    seen["underPartialLock"] = write(rival, "running", "other")
    owner.dispatch(to_ele(f'<partial-unlock xmlns="{PARTIAL_LOCK}"><lock-id>{lock_id}</lock-id></partial-unlock>'))
    seen["afterUnlock"] = write(rival, "running", "other")
    seen["schema"] = owner.get_schema("example-shop").data
print(json.dumps(seen))
