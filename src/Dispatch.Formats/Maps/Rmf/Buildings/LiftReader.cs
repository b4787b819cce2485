using System.Numerics;
using Dispatch.Formats.Yaml;
using Dispatch.Planning;

namespace Dispatch.Formats.Maps.Rmf.Buildings;

/// <summary>Reads the lifts of a building file.</summary>
/// <param name="defaultFloor">The floor in whose coordinates a lift is placed, unless the lift names a floor of its own.</param>
internal sealed class LiftReader(Building building, FloorTransforms transforms, BuildingFloor defaultFloor)
{
    private const int MaxLifts = 1000;

    private static readonly string[] LiftKeys =
        ["x", "y", "yaw", "width", "depth", "level_doors", "reference_floor_name", "lowest_floor", "highest_floor"];

    private readonly YamlFields fields = building.Fields;

    public List<LiftShaft> ReadAll()
    {
        var lifts = fields.MapOrEmptyList(building.Root["lifts"], "lifts").Entries;
        if (lifts.Count > MaxLifts)
        {
            throw new InvalidInputException("lifts", $"there are more than the limit of {MaxLifts}");
        }

        List<LiftShaft> shafts = [];
        List<string> liftsWithoutDoors = [];
        foreach (var (name, value) in lifts)
        {
            var path = $"lifts.{Printable.Excerpt(name)}";
            var lift = fields.Map(value, path);
            building.UnusedKeys.AddAllBut(LiftKeys, lift, "lifts");
            if (lift["level_doors"] is YamlMap { Entries.Count: > 0 } doorsOfFloor)
            {
                shafts.Add(ReadShaft(name, lift, path) with { FloorsWithDoors = doorsOfFloor.Entries.Keys.ToHashSet() });
            }
            else
            {
                liftsWithoutDoors.Add(name);
            }
        }

        building.Log.AddNoteListing("Left out lifts with no level_doors", liftsWithoutDoors);
        return shafts;
    }

    private LiftShaft ReadShaft(string key, YamlMap lift, string path)
    {
        var name = fields.Name(new YamlText(lift.Line, key), path) ?? "lift";
        var toMetres = transforms.Of(Floor("reference_floor_name") ?? defaultFloor);
        var centre = new Complex(Number("x"), building.YSign * Number("y"));
        return new LiftShaft(
            name,
            toMetres(centre),
            WidthMetres: Number("width"),
            DepthMetres: Number("depth"),
            YawRadians: fields.OptionalNumber(lift["yaw"], $"{path}.yaw") ?? 0,
            MinElevation: Floor("lowest_floor")?.Elevation() ?? double.NegativeInfinity,
            MaxElevation: Floor("highest_floor")?.Elevation() ?? double.PositiveInfinity);

        double Number(string field) => fields.Number(lift[field], $"{path}.{field}");

        BuildingFloor? Floor(string field) => building.FindFloor(lift[field], $"{path}.{field}");
    }
}
