// The whole API, from which its declarations and its reference are made.
export * from './core';
export * from './classes';
export * from '../../formats/text-functions';
