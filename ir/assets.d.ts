// What the bundler supplies: the text of files that are not TypeScript, and the package's version.
declare module "*.lisp" {
  const text: string;
  export default text;
}
declare module "*.txt" {
  const text: string;
  export default text;
}
declare module "*.h" {
  const text: string;
  export default text;
}
declare module "*.ohm" {
  const recipe: string;
  export default recipe;
}
declare const QUAFFI_VERSION: string;
