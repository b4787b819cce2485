using System.Numerics;
using Dispatch.Formats.Yaml;

namespace Dispatch.Formats.Maps.Rmf.Buildings;

/// <summary>A line between two vertices of a floor, which are given by their indices: a lane, a door or a measurement.</summary>
internal sealed record Segment(BuildingFloor Floor, int From, int To, BuildingParams Params);

/// <summary>A mark that is drawn at the same spot on several floors, so that the floors can be aligned.</summary>
internal sealed record Fiducial(string Name, Complex Point);

/// <summary>One floor of a building file, in the file's coordinates. Rows are read on demand, so faults in scenery do no harm.</summary>
/// <param name="ySign">-1 where the file's y runs downwards, and otherwise 1.</param>
internal sealed class BuildingFloor(YamlFields fields, UnusedKeys unusedKeys, string name, YamlMap level, int ySign)
{
    private readonly string path = RmfFields.PathOfFloor(name);

    public string Name => name;

    public bool HasHumanLanes => level["human_lanes"] is YamlList { Items.Count: > 0 };

    /// <summary>The lanes of all graphs, as they are drawn.</summary>
    public int LaneCount => (level["lanes"] as YamlList)?.Items.Count ?? 0;

    public double Elevation() => fields.OptionalNumber(level["elevation"], $"{path}.elevation") ?? 0;

    public IEnumerable<Segment> Lanes() => Segments("lanes");

    public IEnumerable<Door> Doors()
    {
        foreach (var (i, door) in Segments("doors").Index())
        {
            var from = PointOfVertex(door.From);
            var to = PointOfVertex(door.To);
            unusedKeys.AddAllBut(["name", "type"], door.Params.Values(), "doors");
            var doorName = door.Params.Name("name") ?? $"door-{i}";
            yield return new Door(doorName, from, to, PlaceInFile: i);
        }
    }

    public IEnumerable<Fiducial> Fiducials()
    {
        foreach (var row in Rows("fiducials", "[x, y, name]"))
        {
            var label = row.Values[2] as YamlText;
            yield return new Fiducial(label?.Text ?? "", PointOf(row));
        }
    }

    /// <summary>The mean over the floor's measurements, or null if no measurement is usable.</summary>
    public double? MetresPerPixel()
    {
        List<double> scales = [];
        foreach (var measurement in Segments("measurements"))
        {
            var metres = measurement.Params.OptionalNumber("distance") ?? 0;
            var pixels = (PointOfVertex(measurement.To) - PointOfVertex(measurement.From)).Magnitude;
            var scale = metres / pixels;
            if (scale > 0 && double.IsFinite(scale))
            {
                scales.Add(scale);
            }
        }

        return scales.Count == 0 ? null : scales.Average();
    }

    public Complex PointOfVertex(int index) => VertexRow(index) is { } row ? PointOf(row) : Complex.Zero;

    /// <summary>Reads a vertex's name and parameters. The caller has worked out where the vertex lies.</summary>
    public RmfVertex ReadVertex(int index, Complex metres, string? lift)
    {
        if (VertexRow(index) is not { } row)
        {
            return new RmfVertex(0, 0);
        }

        var parameters = new BuildingParams(fields, row.Values[4], row.Path);
        unusedKeys.AddAllBut(RmfKeys.OfVertex, parameters.Values(), "vertices");
        return new RmfVertex(
            X: metres.Real,
            Y: metres.Imaginary,
            Name: fields.Name(row.Values[3], $"{row.Path}.name"),
            Lift: lift,
            IsCharger: parameters.Flag("is_charger"),
            IsParking: parameters.Flag("is_parking_spot"),
            IsPassthrough: parameters.Flag("is_passthrough_point"),
            HasWorkcell: RmfVertex.WorkcellKeys.Any(key => parameters.Name(key) is not null));
    }

    private IReadOnlyList<YamlValue> Vertices() => fields.List(level["vertices"], $"{path}.vertices");

    private Row? VertexRow(int index) => ReadRow(Vertices()[index], $"{path}.vertices[{index}]", "[x, y, z, name]");

    private Complex PointOf(Row row)
    {
        var x = fields.Number(row.Values[0], $"{row.Path}.x");
        var y = fields.Number(row.Values[1], $"{row.Path}.y");
        return new Complex(x, ySign * y);
    }

    private IEnumerable<Segment> Segments(string key)
    {
        foreach (var row in Rows(key, "[from, to, {parameters}]"))
        {
            var from = ReadVertexIndex(row.Values[0], $"{row.Path}.from");
            var to = ReadVertexIndex(row.Values[1], $"{row.Path}.to");
            if (from is not null && to is not null)
            {
                var parameters = new BuildingParams(fields, row.Values[2], row.Path);
                yield return new Segment(this, from.Value, to.Value, parameters);
            }
        }
    }

    private int? ReadVertexIndex(YamlValue value, string valuePath)
    {
        var number = fields.Number(value, valuePath);
        return fields.CheckVertexIndex(number, Vertices().Count, value, valuePath);
    }

    private IEnumerable<Row> Rows(string key, string shape)
    {
        var values = fields.ListOrEmptyMap(level[key], $"{path}.{key}");
        foreach (var (i, value) in values.Index())
        {
            if (ReadRow(value, $"{path}.{key}[{i}]", shape) is { } row)
            {
                yield return row;
            }
        }
    }

    private Row? ReadRow(YamlValue value, string rowPath, string shape)
    {
        if (value is YamlList values && values.Items.Count >= 2)
        {
            return new Row(values, rowPath);
        }

        fields.Refuse(value, rowPath, shape);
        return null;
    }

    /// <summary>A list of at least two values, and where that list is in the file.</summary>
    private readonly record struct Row(YamlList Values, string Path);
}
