package strclean.memo;

/** What kind of value follows in a packed value. */
enum Tag {
  NULL,
  /** The number of an object that came before. */
  SEEN,
  FALSE,
  TRUE,
  INT,
  LONG,
  BIG,
  BYTES,
  STRING,
  CLASS,
  ENUM,
  LIST,
  /** A list of integers, which later mentions may share. */
  NUMBERS,
  SET,
  RECORD,
  /** A symbol or a struct, which has an identity and may be part of itself. */
  ENTITY
}
