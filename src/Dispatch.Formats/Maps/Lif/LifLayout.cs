namespace Dispatch.Formats.Maps.Lif;

/// <summary>One layout of a LIF file: a floor, or part of one.</summary>
/// <param name="origin">Positions in two layouts can be compared only if this number is the same.</param>
internal sealed class LifLayout(LifValue layout, int origin)
{
    private const string DefaultFloor = "1";

    private readonly string? level = layout["layoutLevelId"].OptionalName();
    private readonly string? id = layout["layoutId"].OptionalName();

    public int Origin => origin;

    /// <summary>LIF 1.0 lists its layouts at the top, with one origin for all. LIF 2.0 lists them under their origins.</summary>
    public static List<LifLayout> ReadAll(LifValue root)
    {
        List<LifLayout> layouts = [];
        foreach (var (i, owner) in root["origins"].Items().Prepend(root).Index())
        {
            layouts.AddRange(owner["layouts"].Items().Select(layout => new LifLayout(layout, origin: i)));
        }

        return layouts;
    }

    public IEnumerable<LifValue> Items(string list) => layout[list].Items();

    public string FloorOf(LifValue node) => level ?? node["mapId"].OptionalName() ?? id ?? DefaultFloor;
}
