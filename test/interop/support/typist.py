"""Runs a command on a terminal, types $TYPED at each prompt for a secret, and prints the exit code and the screen."""

import json
import os
import pty
import re
import sys

pid, terminal = pty.fork()
if pid == 0:
    os.execv(sys.argv[1], sys.argv[1:])

screen = b""
while True:
    try:
        chunk = os.read(terminal, 4096)
    except OSError:
        break
    if not chunk:
        break
    screen += chunk
    if re.search(rb"Pass(word|phrase) of [^\n]*: $", screen):
        os.write(terminal, os.environ["TYPED"].encode() + b"\r")

code = os.waitstatus_to_exitcode(os.waitpid(pid, 0)[1])
print(json.dumps({"code": code, "screen": screen.decode(errors="replace")}))
