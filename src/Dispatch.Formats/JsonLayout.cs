using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Serialization;
using System.Text.Unicode;

namespace Dispatch.Formats;

/// <summary>Lays JSON out with each item of a list on one line, so that a file is easy to edit and to compare.</summary>
internal static class JsonLayout
{
    private static readonly JsonSerializerOptions OneLine = new(JsonSerializerDefaults.Web)
    {
        DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull,
        Encoder = JavaScriptEncoder.Create(UnicodeRanges.All),
    };

    /// <summary>A whole file: an object that holds the members, which the other methods have laid out.</summary>
    public static string Document(IEnumerable<string> members) => "{\n  " + string.Join(",\n  ", members) + "\n}\n";

    public static string ValueMember<T>(string name, T value) => $"\"{name}\": {JsonSerializer.Serialize(value, OneLine)}";

    public static string ListMember<T>(string name, IEnumerable<T> items)
    {
        var lines = items.Select(item => JsonSerializer.Serialize(item, OneLine)).ToList();
        if (lines.Count == 0)
        {
            return $"\"{name}\": []";
        }

        return $"\"{name}\": [\n    {string.Join(",\n    ", lines)}\n  ]";
    }

    /// <summary>A member whose value is another <see cref="Document"/>.</summary>
    public static string DocumentMember(string name, string document)
    {
        var indented = document.TrimEnd().Replace("\n", "\n  ", StringComparison.Ordinal);
        return $"\"{name}\": {indented}";
    }
}
