using System.Globalization;
using System.Numerics;
using Dispatch.Formats.Yaml;

namespace Dispatch.Formats.Maps.Rmf;

/// <summary>Reads the shapes of a nav graph's doors. A map is usable without them, so one that cannot be read is passed over.</summary>
internal static class NavGraphDoors
{
    public static ILookup<string, RmfDoorway> DoorwaysByFloor(YamlMap root)
    {
        List<(string Floor, RmfDoorway Doorway)> found = [];
        if (root["doors"] is YamlMap doors)
        {
            foreach (var (name, value) in doors.Entries)
            {
                if (value is YamlMap door && door["map"] is YamlText floor && DoorwayOf(name, door["endpoints"]) is { } doorway)
                {
                    found.Add((floor.Text, doorway));
                }
            }
        }

        return found.ToLookup(door => door.Floor, door => door.Doorway);
    }

    private static RmfDoorway? DoorwayOf(string name, YamlValue endpoints)
    {
        if (endpoints is YamlList ends && PointOf(ends[0]) is { } from && PointOf(ends[1]) is { } to)
        {
            return new RmfDoorway(name, from, to);
        }

        return null;
    }

    private static Complex? PointOf(YamlValue value)
    {
        if (value is YamlList point && NumberOf(point[0]) is { } x && NumberOf(point[1]) is { } y)
        {
            return new Complex(x, y);
        }

        return null;
    }

    private static double? NumberOf(YamlValue value)
    {
        if (value is YamlText text && double.TryParse(text.Text, CultureInfo.InvariantCulture, out var number))
        {
            return number;
        }

        return null;
    }
}
