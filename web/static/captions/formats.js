/** @import { Source } from "../source/types.js" */

/**
 * Names the formats that can be opened, as in "A, B or C". The server says which they are.
 * @param {Source} source
 */
export const formatNames = ({ formats }) => new Intl.ListFormat("en-GB", { type: "disjunction" }).format(formats);
