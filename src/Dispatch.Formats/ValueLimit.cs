using Dispatch.Planning;

namespace Dispatch.Formats;

/// <summary>Bounds the values in a map. Its size does not bound memory, since a value of two bytes takes a hundred once read.</summary>
/// <remarks>Values are counted by their punctuation, so that a file is refused before any time goes into parsing it.</remarks>
internal static class ValueLimit
{
    /// <summary>The most numbers, texts, lists and objects in one map or site.</summary>
    public const int MaxValues = 3_000_000;

    /// <summary>About how many values a JSON document holds, in any encoding. It never counts too few.</summary>
    public static int CountInJson(ReadOnlySpan<byte> json) => 1 + json.Count((byte)',') + json.Count((byte)'[') + json.Count((byte)'{');

    /// <summary>Counts elements and attributes.</summary>
    public static int CountInXml(ReadOnlySpan<char> xml) => xml.Count('<') - xml.Count("</") + xml.Count('=');

    /// <summary>YAML has other ways to write a value, and aliases repeat values. So its reader counts too, as it goes.</summary>
    public static int CountAtLeastInYaml(ReadOnlySpan<char> yaml) => yaml.Count(',') + yaml.Count(": ") + yaml.Count("- ");

    /// <exception cref="InvalidInputException">The count is past the limit.</exception>
    public static void Check(long count)
    {
        if (count > MaxValues)
        {
            throw new InvalidInputException("map", $"holds more than the limit of {MaxValues} values; remove what robots do not drive on");
        }
    }
}
