package strclean.cfg;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** One copy of a function with all that is inlined in it; or, without a parent, the whole graph. */
public final class Part implements Area {
  private final @Nullable Part parent;
  private final List<Part> children = new ArrayList<>();
  private final List<Edge> own = new ArrayList<>();

  /** The place of each edge of the graph in an order in which every part is one stretch. */
  private final int[] places;

  private int first;
  private int end;

  private Part(@Nullable Part parent, int[] places) {
    this.parent = parent;
    this.places = places;
  }

  public static Part whole(Cfg cfg) {
    Part whole = new Part(null, new int[cfg.edges().size()]);
    Map<Context, Part> parts = new IdentityHashMap<>();
    cfg.edges().forEach(edge -> whole.find(edge.context(), parts).own.add(edge));
    whole.place(0);
    return whole;
  }

  private Part find(@Nullable Context context, Map<Context, Part> parts) {
    Part part = context == null ? this : parts.get(context);
    if (part == null) {
      Part caller = find(context == null ? null : context.caller(), parts);
      part = new Part(caller, places);
      caller.children.add(part);
      parts.put(context, part);
    }
    return part;
  }

  private int place(int start) {
    first = start;
    end = start;
    for (Edge edge : own) {
      places[edge.id()] = end++;
    }
    for (Part child : children) {
      end = child.place(end);
    }
    return end;
  }

  @Override
  public boolean isWhole() {
    return parent == null;
  }

  public List<Part> children() {
    return children;
  }

  /** Its edges that belong to no child. */
  public List<Edge> ownEdges() {
    return own;
  }

  public List<Edge> edges() {
    List<Edge> all = new ArrayList<>(own);
    children.forEach(child -> all.addAll(child.edges()));
    return all;
  }

  @Override
  public int size() {
    return end - first;
  }

  @Override
  public boolean includes(Edge edge) {
    return first <= places[edge.id()] && places[edge.id()] < end;
  }

  /** The outermost part around this one that has no more edges than given; or else this one. */
  public Part widened(int most) {
    return parent != null && parent.size() <= most ? parent.widened(most) : this;
  }
}
