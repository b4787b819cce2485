using Dispatch.Formats.Yaml;
using Dispatch.Planning;

namespace Dispatch.Formats.Maps.Rmf;

/// <summary>Reads the values that nav graphs and building files have in common.</summary>
internal static class RmfFields
{
    /// <summary>Where a floor is in the file, for messages.</summary>
    public static string PathOfFloor(string name) => $"levels.{Printable.Excerpt(name)}";

    /// <summary>Reads one entry of <c>levels</c>, and checks that its key can serve as the name of a floor.</summary>
    public static YamlMap Level(this YamlFields fields, string name, YamlValue value)
    {
        var path = PathOfFloor(name);
        var key = new YamlText(value.Line, name);
        if (fields.Name(key, path) is null)
        {
            fields.Refuse(key, path, "the name of a floor");
        }

        return fields.Map(value, path);
    }

    /// <summary>Checks that a number which was read from a value is the index of one of a floor's vertices.</summary>
    /// <returns>Null if the floor has no such vertex, which is recorded as a fault.</returns>
    public static int? CheckVertexIndex(this YamlFields fields, double index, int vertexCount, YamlValue value, string path)
    {
        if (double.IsInteger(index) && index >= 0 && index < vertexCount)
        {
            return (int)index;
        }

        fields.Refuse(value, path, $"the index, from 0, of one of this floor's {vertexCount} vertices");
        return null;
    }
}
