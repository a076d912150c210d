// The functions of the C files in this folder. The build makes the compiler's FFI manifest from these lines.
// A C function can only return one number, so one that returns true has left an answer for the first three to fetch.

export declare function answer_text(receive: (text: string) => void): void;
export declare function answer_bytes(receive: (bytes: Uint8Array) => void): void;
export declare function answer_number(index: number): number;

export declare function read_file(path: string, offset: number, limit: number): boolean;
export declare function read_lines_after(path: string, prefix: string, limit: number): boolean;
export declare function list_folder(path: string): boolean;
export declare function read_link(path: string): boolean;
export declare function stat_file(path: string): boolean;
/** In whole seconds since 1970; 0 if the file system does not record it. */
export declare function birth_time(path: string): number;
export declare function stat_disk(path: string): boolean;
export declare function list_addresses(name: string): boolean;
export declare function get_variable(name: string): boolean;
/** What the Node build beside this program has in `Host.build`. */
export declare function get_build(): boolean;

/** The file descriptor, or -1. */
export declare function socket_connect(address: string): number;
export declare function socket_send(file: number, bytes: Uint8Array): void;
export declare function socket_receive(file: number, limit: number, milliseconds: number): boolean;
export declare function socket_close(file: number): void;

/** Each path ends in a NUL. Returns the socket that the files come on, or -1. */
export declare function start_reader(paths: string): number;
/** The process that `start_reader` has just started. */
export declare function newest_reader(): number;
export declare function stop_reader(file: number, id: number): void;

export declare function read_cache(path: string, limit: number): boolean;
export declare function has_cached(path: string): boolean;
export declare function write_cache(path: string, text: string): boolean;
export declare function remove_file(path: string): boolean;

/** From then on, any of the calls above that blocks is ended, and counted. */
export declare function start_deadline(milliseconds: number): void;
export declare function blocked_calls(): number;

/** The path of this program. */
export declare function get_program(): boolean;
export declare function user_id(): number;
export declare function parent_id(): number;
/** Columns and rows, if the file descriptor is a terminal. */
export declare function terminal_size(file: number): boolean;
/** Some shells, such as ksh, join commands with a socket. */
export declare function is_pipe(file: number): boolean;
/** `TerminalAccess.windowSize`. */
export declare function get_window_size(): boolean;
/** Prints the warnings, the text and then the file. False, with nothing printed, if the file cannot be read. */
export declare function print_with_file(warnings: string, text: string, path: string): boolean;

/** Call before starting a process group, and add it straight after; 0 if it did not start. */
export declare function expect_group(): void;
export declare function add_group(id: number): void;
/** False if no process is left in it. */
export declare function signal_group(id: number, signal: number): boolean;
export declare function drop_group(id: number): void;

/** What `hand_over` passes to Node if any command has been started: see core/collect/handed-answers.ts. */
export declare function keep_answers(text: string): void;

/** Neither of these returns. */
export declare function hand_over(): void;
export declare function print_and_exit(warnings: string, text: string, exitCode: number): void;
