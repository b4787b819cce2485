using System.Text;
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
    public static string Document(IEnumerable<string> members)
    {
        // A member may be a hundred megabytes long, so it is copied only once.
        List<string> parts = ["{\n  "];
        foreach (var member in members)
        {
            parts.AddRange(member, ",\n  ");
        }

        parts[^1] = "\n}\n";
        return string.Concat(parts.ToArray());
    }

    public static string ValueMember<T>(string name, T value) => $"\"{name}\": {JsonSerializer.Serialize(value, OneLine)}";

    public static string ListMember<T>(string name, IEnumerable<T> items)
    {
        var text = new StringBuilder($"\"{name}\": [");
        var isEmpty = true;
        foreach (var item in items)
        {
            text.Append(isEmpty ? "\n    " : ",\n    ");
            text.Append(JsonSerializer.Serialize(item, OneLine));
            isEmpty = false;
        }

        return text.Append(isEmpty ? "]" : "\n  ]").ToString();
    }

    /// <summary>A member whose value is another <see cref="Document"/>.</summary>
    public static string DocumentMember(string name, string document)
    {
        var indented = document.TrimEnd().Replace("\n", "\n  ", StringComparison.Ordinal);
        return $"\"{name}\": {indented}";
    }
}
