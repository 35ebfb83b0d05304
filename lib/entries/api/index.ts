// The whole API.
export * from './core';
export * from './classes';
export * from '../../formats/text-functions';
