# Where a specification is wrong or leaves a point open, and how ncspec reads it. `ncspec list errata` prints this.
# A defect of the text never fails a server.

- id: rfc5717/appendix-c-step-5
  suite: partial-lock
  document: rfc5717
  section: Appendix C
  defect: Step 5 declares the prefix usr but does not use it, which leaves top in the namespace of the base protocol.
  reading: The vector puts top in the example's namespace.

- id: rfc5717/appendix-c-steps-6-7
  suite: partial-lock
  document: rfc5717
  section: Appendix C
  defect: The path in steps 6 and 7 lacks a prefix on user and ends in a stray quote.
  reading: The vector follows the RFC Editor's erratum 2746.

- id: rfc5717/reply-lock-id-description
  suite: partial-lock
  document: rfc5717
  section: Appendix A
  defect: The schema describes the lock-id of the reply in the words meant for the unlock request.
  reading: As corrected by the RFC Editor's erratum 1978; nothing changes on the wire.

- id: rfc5717/unlock-id-optional
  suite: partial-lock
  document: rfc5717
  section: Appendix B
  defect: The YANG module makes the lock-id of partial-unlock optional, while the XML Schema requires it.
  reading: The schema is the normative one. An unlock without a lock-id must be refused, with any error.

- id: rfc5717/key-with-both-quotes
  suite: partial-lock
  document: rfc5717
  section: 2.4.1.1
  defect: XPath can select an entry whose key holds both kinds of quote, but no instance identifier can report it.
  reading: A server may refuse the lock or report it in any form. The reference server writes concat().

- id: rfc5717/root-as-locked-node
  suite: partial-lock
  document: rfc5717
  section: 2.4.1.1
  defect: XPath can select the root, for which YANG has no instance identifier.
  reading: Both / and the list of top-level nodes are accepted. The reference server writes /.

- id: rfc5717/error-type
  suite: partial-lock
  document: rfc5717
  section: 2.4.1.1
  defect: No error-type is given for any of the errors.
  reading: It is not judged.

- id: rfc5717/what-is-a-modification
  suite: partial-lock
  document: rfc5717
  section: "2.5"
  defect: >-
    The text does not say whether writing a locked leaf's present value, or moving a locked entry within its list,
    modifies the protected area.
  reading: >-
    Neither is judged. Protection follows what an operation changes, so deleting or replacing an ancestor counts, and
    so does a deletion that a when or a choice causes. The reference server allows both open points.

- id: rfc5717/delete-config-and-discard-changes
  suite: partial-lock
  document: rfc5717
  section: "2.5"
  defect: delete-config and discard-changes are listed among the operations that change running, which neither can.
  reading: discard-changes must not be hindered by a partial lock.

- id: rfc5717/emptied-lock-and-global-lock
  suite: partial-lock
  document: rfc5717
  section: "2.5"
  defect: A lock whose nodes are all deleted still exists, yet only locked nodes are said to stop the global lock.
  reading: It is not judged. The reference server denies the global lock until the emptied lock is released.

- id: rfc5717/empty-container
  suite: partial-lock
  document: rfc5717
  section: 2.4.1
  defect: The text is older than YANG and does not say whether an empty non-presence container exists.
  reading: >-
    It is not judged. On the reference server such a container can be locked, and stays locked when its last child is
    deleted.

- id: rfc5717/lock-older-than-confirmed-commit
  suite: partial-lock
  document: rfc5717
  section: 2.6.2
  defect: >-
    A lock that was granted before a confirmed commit is not covered, so a rollback may have to undo its owner's
    changes.
  reading: It is not judged. The reference server restores all of running, as RFC 6241 §8.4.1 demands.

- id: rfc5717/instance-identifier-definition
  suite: partial-lock
  document: rfc5717
  section: "1.1"
  defect: The definition is looser than YANG's. It does not rule out //, a step to the parent, or a key without quotes.
  reading: >-
    Whether a server without :xpath refuses the first two is not judged, and a locked-node may give a number without
    quotes. The reference server keeps to YANG's grammar.

- id: rfc5717/replaced-by-owner
  suite: partial-lock
  document: rfc5717
  section: 2.4.1
  defect: A node leaves the scope when its owner deletes it, and the text does not say whether replacing is deleting.
  reading: A node that exists both before and after one operation was not deleted, and stays locked.

- id: rfc6241/base-1.0-only
  suite: base
  document: rfc6241
  section: "8.1"
  defect: Every peer is told to list base:1.1, yet the text provides for peers that have only base:1.0.
  reading: Such a server does not fail for that. The cases that need base:1.1 are not applicable to it.

- id: rfc6241/kill-reverts-confirmed-commit
  suite: base
  document: rfc6241
  section: "7.9"
  defect: As printed, killing any session reverts a pending confirmed commit.
  reading: Only killing the committer does, as the RFC Editor's erratum 5790 has it.

- id: rfc6241/follow-up-commit
  suite: base
  document: rfc6241
  section: 8.4.1
  defect: >-
    The text does not say how far a rollback goes after a follow-up commit, whether a follow-up keeps the persist
    token, or what a commit gets that comes from another session or lacks the token.
  reading: >-
    The rollback goes back to before the first commit. A follow-up gives the token again. The stray commit may get
    any reply, as long as the pending one still reverts.

- id: rfc6241/unnamed-error-tags
  suite: base
  document: rfc6241
  section: "7.5"
  defect: >-
    No error-tag is named for an edit that a lock stops, for a lock on a changed candidate or during a confirmed
    commit, for a failed unlock, or for another session's cancel-commit.
  reading: Any refusal passes.

- id: rfc6241/private-candidates
  suite: base
  document: rfc6241
  section: 8.3.1
  defect: Sharing the candidate is optional, while the rules on locking and committing it assume that it is shared.
  reading: The cases for those rules are not applicable to a server that gives each session its own.

- id: rfc6241/copy-to-running-declined
  suite: base
  document: rfc6241
  section: "7.3"
  defect: A server may decline running as the target of a copy, but no error-tag is named for that.
  reading: operation-not-supported makes such a case not applicable. Any other refusal blocks it.

- id: rfc6241/unknown-filter-nodes
  suite: base
  document: rfc6241
  section: "6.3"
  defect: The text does not say outright what a filter gets that names a node which the server does not know.
  reading: It selects nothing, and is no error. The RFC Editor rejected erratum 4544, which would have allowed one.

- id: rfc6241/filter-ancestors-and-keys
  suite: base
  document: rfc6241
  section: 6.2.5
  defect: It is left open whether the ancestors of what a filter failed to select come back, and keys that it did not ask for.
  reading: Both may come or stay away. For keys see erratum 3980.

- id: rfc6241/stop-on-error
  suite: base
  document: rfc6241
  section: "7.2"
  defect: The parts of an edit have no stated order, so what precedes the first error is not defined.
  reading: Under stop-on-error the sound parts may be applied or not. The faulty one must not be.

- id: rfc6241/error-option-and-test-option
  suite: base
  document: rfc6241
  section: "7.2"
  defect: >-
    A server that validates before it sets applies nothing of a faulty edit, whatever the error-option. The effect of
    test-option set cannot be told from outside.
  reading: >-
    The error-option cases send test-option set where the server has it. continue-on-error needs no capability, so
    refusing it is a finding. Of set itself, only that it applies a sound edit is judged.

- id: rfc6241/overlapping-error-tags
  suite: base
  document: rfc6241
  section: Appendix A
  defect: The descriptions of several error-tags fit the same mistake.
  reading: >-
    Either passes of invalid-value and bad-element, of bad-attribute and invalid-value, and of unknown-namespace and
    unknown-element.

- id: rfc6241/default-replace-scope
  suite: base
  document: rfc6241
  section: "7.2"
  defect: Some servers apply default-operation replace only to the top-level nodes that the request names.
  reading: It replaces the whole datastore, which is the use that the text gives for it.

- id: rfc6241/white-space-around-values
  suite: base
  document: rfc6241
  section: "7.2"
  defect: Nothing says whether white space at the ends of a value is kept.
  reading: It is not judged.

- id: rfc6241/additions-of-base-1.1
  suite: base
  document: rfc6241
  section: Appendix F
  defect: The namespace wildcard, the operation remove and the end of partial-operation are not in RFC 4741.
  reading: Their cases apply only to a server that has base:1.1.

- id: rfc6241/warning-in-place-of-ok
  suite: base
  document: rfc6241
  section: "4.4"
  defect: Each operation answers success with ok, while a reply that holds a warning must not hold ok.
  reading: A reply with only warnings counts as ok.

- id: rfc6241/unqualified-operation-attribute
  suite: base
  document: rfc6241
  section: "7.2"
  defect: The operation attribute belongs to the base namespace, but nothing forbids a server to obey one without any.
  reading: Obeying, ignoring and refusing it all pass. One of a foreign namespace must delete nothing.

- id: rfc6241/remove-below-missing-entry
  suite: base
  document: rfc6241
  section: "7.2"
  defect: Under default-operation none a missing level is an error, while remove is to ignore what is missing.
  reading: A remove below a missing entry may get ok or data-missing. It must not create the entry.

- id: rfc6241/repeated-container
  suite: base
  document: rfc6241
  section: "6.1"
  defect: Data that several subtrees select comes once, but the text does not say so of the containers above it.
  reading: A container is data too, and comes once.

- id: rfc6241/tags-of-faulty-requests
  suite: base
  document: rfc6241
  section: Appendix A
  defect: No rule ties an unknown operation, or a missing or unknown parameter, to one error-tag.
  reading: >-
    Any tag whose description can be read to fit passes, operation-failed included. A request without a message-id must
    get missing-attribute, as in the example of section 4.3.

- id: rfc6241/persist-id-from-committer
  suite: base
  document: rfc6241
  section: 8.4.1
  defect: That a confirming commit must carry the persist-id could be read as binding only the client.
  reading: A commit without it confirms nothing, even from the committer. Only the effect is judged, not the reply.

- id: rfc6241/late-rollback
  suite: base
  document: rfc6241
  section: 8.4.1
  defect: The text does not say how soon after the confirm-timeout the rollback is to come.
  reading: Any time within --timeout passes. The delay is measured once, and the other timer cases wait it out.

- id: rfc6241/discard-under-lock
  suite: base
  document: rfc6241
  section: "7.5"
  defect: discard-changes is not named among the operations that a lock on the candidate stops.
  reading: It changes the candidate, so it is stopped. Any refusal passes.

- id: rfc6241/close-refused
  suite: base
  document: rfc6241
  section: "7.8"
  defect: close-session may get an error, but no cause for one is named.
  reading: Refusing it to an idle session is a finding. access-denied and resource-denied only block the case.
