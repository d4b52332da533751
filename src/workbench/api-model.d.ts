/** parser-api.d.ts as data, which tools/parser-api-model.mjs makes. */
declare module '*?model' {
  /** A function of the API, or a member of one of its types. */
  export interface Declaration {
    name: string;
    signature: string;
    /** As they stand in `signature`. Absent for a property. */
    parameters?: string[];
    /** Of the result, or of the property. */
    type?: string;
    /** Text in which backticks mark code. */
    doc: string;
  }

  export interface ParserApi {
    groups: { title: string; functions: Declaration[] }[];
    types: { name: string; doc: string; text: string; members: Declaration[] }[];
  }

  const api: ParserApi;
  export default api;
}
