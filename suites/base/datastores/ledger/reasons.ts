export const BINDS_CLIENT = 'It binds the client.';
export const IS_THE_TEST = 'The announcement is how a client learns of the feature, so its absence cannot be faulted.';
