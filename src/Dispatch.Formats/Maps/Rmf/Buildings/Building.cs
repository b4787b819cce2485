using Dispatch.Formats.Maps.Conversion;
using Dispatch.Formats.Yaml;
using Dispatch.Planning;

namespace Dispatch.Formats.Maps.Rmf.Buildings;

/// <summary>A building file while it is being read: its floors and coordinate system, and the faults and notes so far.</summary>
internal sealed class Building
{
    /// <summary>The default coordinate system, which counts the pixels of each floor's drawing.</summary>
    public const string PixelCoordinates = "reference_image";

    private static readonly string[] RootKeys =
        ["name", "building_name", "coordinate_system", "reference_level_name", "parameters", "levels", "lifts"];

    private static readonly string[] LevelKeys = ["elevation", "vertices", "lanes", "doors", "measurements", "fiducials"];

    private readonly Dictionary<string, BuildingFloor> floorOfName;

    public Building(YamlMap root)
    {
        Root = root;
        UnusedKeys.AddAllBut(RootKeys, root, UnusedKeys.TopLevel);
        CoordinateSystem = Fields.Name(root["coordinate_system"], "coordinate_system") ?? PixelCoordinates;
        var levels = Fields.Map(root["levels"], "levels");
        Floors = [.. levels.Entries.Select(level => ReadFloor(level.Key, level.Value))];
        floorOfName = Floors.ToDictionary(floor => floor.Name);
    }

    public YamlMap Root { get; }

    public YamlFields Fields { get; } = new();

    public ImportLog Log { get; } = new();

    public UnusedKeys UnusedKeys { get; } = RmfKeys.NoneUnused();

    public string CoordinateSystem { get; }

    public IReadOnlyList<BuildingFloor> Floors { get; }

    /// <summary>What to multiply the file's y by, so that y runs upwards. In an image it runs downwards.</summary>
    public int YSign => CoordinateSystem == PixelCoordinates ? -1 : 1;

    /// <returns>Null if the value is absent. Also null, with a warning, if no floor has that name.</returns>
    public BuildingFloor? FindFloor(YamlValue floorName, string path)
    {
        if (Fields.Name(floorName, path) is not { } name)
        {
            return null;
        }

        if (!floorOfName.TryGetValue(name, out var floor))
        {
            Log.Warnings.Add($"Ignored {path}, since there is no floor {Printable.Quote(name)}.");
        }

        return floor;
    }

    private BuildingFloor ReadFloor(string name, YamlValue value)
    {
        var level = Fields.Level(name, value);
        UnusedKeys.AddAllBut(LevelKeys, level, "levels");
        return new BuildingFloor(Fields, UnusedKeys, name, level, YSign);
    }
}
