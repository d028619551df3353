package strclean.crosscheck;

import java.time.Duration;

/** What a checker may spend on one check, and how many checks it works on at once. */
public record Limits(Duration time, int megabytes, int jobs) {
  Limits withTime(Duration other) {
    return new Limits(other, megabytes, jobs);
  }
}
