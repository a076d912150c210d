/** Filled in by the build. */
declare const VERSION: string;
/** A hash of the source, so that no build reads what another has cached. */
declare const BUILD_ID: string;
