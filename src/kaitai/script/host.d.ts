// What the script that runs a description has besides the parser API. See runtime/api/description.ts.

declare function getDescription(): import('../program.js').Program;

/** Where in the description an error would be, and the line that the next rows name. */
declare function setPlace(place: import('../program.js').Place, rowLine: number): void;

/** Sets the size of the section's row, which an instance knows only once it is read. */
declare function setSectionSize(size: number): void;

/** Counts fields that are held in memory against the limit for rows. */
declare function countFields(count: number): void;
