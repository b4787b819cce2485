using System.Numerics;
using Dispatch.Formats.Yaml;
using Dispatch.Planning;

namespace Dispatch.Formats.Maps.Rmf;

/// <summary>One floor of a building file, in the file's coordinates. Rows are read on demand, so faults in scenery do no harm.</summary>
/// <param name="ySign">-1 where y runs downwards.</param>
internal sealed class BuildingFloor(YamlFields fields, string name, YamlMap level, int ySign)
{
    public string Name => name;

    public double Elevation => level["elevation"] is YamlNull ? 0 : fields.Number(level["elevation"], $"{Path}.elevation");

    public bool HasHumanLanes => level["human_lanes"] is YamlList { Items.Count: > 0 };

    public IEnumerable<(int From, int To, BuildingParams Params)> Lanes => Segments("lanes");

    public IEnumerable<(Complex From, Complex To, string Name)> Doors => Segments("doors")
        .Select((door, i) => (Point(door.From), Point(door.To), door.Params.Name("name") ?? $"door-{i}"));

    public IEnumerable<(string Name, Complex Point)> Fiducials => Rows("fiducials", "[x, y, name]")
        .Select(row => ((row.Items.ElementAtOrDefault(2) as YamlText)?.Text ?? "", Point(row.Items, row.Path)));

    private string Path { get; } = $"levels.{Printable.Excerpt(name)}";

    private IReadOnlyList<YamlValue> Vertices => fields.List(level["vertices"], $"{Path}.vertices");

    /// <summary>The mean over the floor's measurements, or null if none is usable.</summary>
    public double? MetresPerPixel() => Segments("measurements")
        .Select(line => line.Params.Number("distance") / (Point(line.To) - Point(line.From)).Magnitude)
        .Where(ratio => ratio is > 0 and < double.PositiveInfinity)
        .Average();

    public Complex Point(int vertex) => VertexRow(vertex) is { } row ? Point(row.Items, row.Path) : Complex.Zero;

    public RmfVertex Vertex(int index, Complex metres, string? lift)
    {
        if (VertexRow(index) is not var (items, path))
        {
            return new RmfVertex(0, 0);
        }

        var options = new BuildingParams(fields, items.ElementAtOrDefault(4), path);
        return new RmfVertex(
            metres.Real,
            metres.Imaginary,
            items.Count > 3 ? fields.Name(items[3], $"{path}.name") : null,
            lift,
            options.Flag("is_charger"),
            options.Flag("is_parking_spot"),
            options.Flag("is_passthrough_point"),
            RmfVertex.WorkcellKeys.Any(key => options.Name(key) is not null));
    }

    private Complex Point(IReadOnlyList<YamlValue> row, string path) =>
        new(fields.Number(row[0], $"{path}.x"), ySign * fields.Number(row[1], $"{path}.y"));

    private (IReadOnlyList<YamlValue> Items, string Path)? VertexRow(int index) =>
        Row(Vertices[index], $"{Path}.vertices[{index}]", "[x, y, z, name]");

    private IEnumerable<(int From, int To, BuildingParams Params)> Segments(string key)
    {
        foreach (var (items, path) in Rows(key, "[from, to, {parameters}]"))
        {
            if ((Index(items[0], $"{path}.from"), Index(items[1], $"{path}.to")) is ({ } from, { } to))
            {
                yield return (from, to, new BuildingParams(fields, items.ElementAtOrDefault(2), path));
            }
        }
    }

    private int? Index(YamlValue value, string path)
    {
        var index = fields.Number(value, path);
        if (double.IsInteger(index) && index >= 0 && index < Vertices.Count)
        {
            return (int)index;
        }

        fields.Refuse(value, path, $"the index, from 0, of one of this floor's {Vertices.Count} vertices");
        return null;
    }

    // Scripts that write building files often put {} for an empty list.
    private IEnumerable<(IReadOnlyList<YamlValue> Items, string Path)> Rows(string key, string shape) =>
        level[key] is YamlMap { Entries.Count: 0 }
            ? []
            : fields.List(level[key], $"{Path}.{key}")
                .Select((row, i) => Row(row, $"{Path}.{key}[{i}]", shape))
                .OfType<(IReadOnlyList<YamlValue>, string)>();

    private (IReadOnlyList<YamlValue> Items, string Path)? Row(YamlValue value, string path, string shape)
    {
        if (value is YamlList { Items: { Count: >= 2 } items })
        {
            return (items, path);
        }

        fields.Refuse(value, path, shape);
        return null;
    }
}
