/** The modules of vectors/yang that cases write to. None has a standard name, so a vendor can load them safely. */
export const FIXTURE_MODULES: readonly string[] = ['ncspec-test', 'example-users'];
