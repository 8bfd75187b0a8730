package io.driftbound.remedy.internal;

import java.util.List;
import java.util.function.Consumer;

/** How one front end puts remedies to its users. */
public interface Wording {
  /** Neutral words, for a Java caller. */
  Wording PLAIN =
      new Wording() {
        @Override
        public String words(Remedy remedy) {
          return PlainWords.of(remedy);
        }

        @Override
        public String opening(String words) {
          return Character.toUpperCase(words.charAt(0)) + words.substring(1);
        }
      };

  /** Leaves a draft as it is, for code that passes a message on towards a front end. */
  Wording DRAFT =
      new Wording() {
        @Override
        public String words(Remedy remedy) {
          return remedy.toString();
        }

        @Override
        public String finish(String draft) {
          return draft;
        }
      };

  /** The words for one remedy, within a sentence. */
  String words(Remedy remedy);

  /** Those words as they open a sentence. */
  default String opening(String words) {
    return words;
  }

  /** Whether this front end's users can act on a remedy. If not, an aside that names it is cut. */
  default boolean offers(Remedy remedy) {
    return true;
  }

  /** A draft with each remedy in words. All other text stays as it is. */
  default String finish(String draft) {
    return Drafts.finish(draft, this);
  }

  /** Each of some drafts, finished. */
  default List<String> finish(List<String> drafts) {
    return drafts.stream().map(this::finish).toList();
  }

  /** Choices in a row, as in "a, b or c". */
  static String anyOf(List<String> choices) {
    int last = choices.size() - 1;
    return last < 1
        ? String.join("", choices)
        : String.join(", ", choices.subList(0, last)) + " or " + choices.get(last);
  }

  /** A listener of a public port that asks for its own wording. */
  record Listener(Wording wording, Consumer<String> lines) implements Consumer<String> {
    /** Tells any listener of a draft: in its own wording if it has one, or else in plain words. */
    public static void tell(Consumer<String> listener, String draft) {
      listener.accept((listener instanceof Listener own ? own.wording : PLAIN).finish(draft));
    }

    @Override
    public void accept(String line) {
      lines.accept(line);
    }
  }
}
