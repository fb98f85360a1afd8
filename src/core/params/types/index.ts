// The public types of core/params. They import nothing else of it, so every layer may use them.
//
// A type that is part of a public signature, but not exported from the root, is best a local alias. An app that emits
// declarations can inline that, but cannot name an interface or an export of an inner file.

export * from './changes';
export * from './decoded';
export * from './options';
export * from './rules';
export * from './styles';
