using System.Text.Json;
using Dispatch.Planning;

namespace Dispatch.Formats;

/// <summary>What is asked of every JSON document, whatever it describes.</summary>
internal static class JsonSyntax
{
    private const int MostDepth = 32;

    public static JsonDocument Parse(string text)
    {
        if (string.IsNullOrWhiteSpace(text))
        {
            throw new InvalidInputException("JSON", "is empty; an object in { } is expected");
        }

        try
        {
            return JsonDocument.Parse(text, new JsonDocumentOptions { MaxDepth = MostDepth });
        }
        catch (JsonException error)
        {
            var place = $"line {error.LineNumber + 1}, position {error.BytePositionInLine + 1}";
            throw new InvalidInputException(place, $"malformed JSON: {Cause(error)}");
        }
    }

    /// <summary>Finds repeated keys, which readers disagree on, and text that a database cannot store.</summary>
    public static void Check(JsonElement value, string path, FaultList faults)
    {
        switch (value.ValueKind)
        {
            case JsonValueKind.Object:
                CheckObject(value, path, faults);
                break;
            case JsonValueKind.Array:
                foreach (var (i, item) in value.EnumerateArray().Index())
                {
                    Check(item, $"{path}[{i}]", faults);
                }

                break;
            case JsonValueKind.String when TextOf(value) is null:
                faults.Add(path, "must not contain a NUL character or half of a surrogate pair");
                break;
        }
    }

    /// <summary>The text, or null if it holds a NUL or a lone surrogate.</summary>
    public static string? TextOf(JsonElement value) => Storable(value, static value => value.GetString());

    public static string? NameOf(JsonProperty property) => Storable(property, static property => property.Name);

    public static string Join(string path, string name) => path == "" ? name : $"{path}.{name}";

    public static string Describe(JsonElement value) => value.ValueKind switch
    {
        JsonValueKind.Object => "an object",
        JsonValueKind.Array => "a list",
        JsonValueKind.String => $"the text {Printable.Quote(TextOf(value) ?? "")}",
        _ => Printable.Excerpt(value.GetRawText()),
    };

    private static void CheckObject(JsonElement value, string path, FaultList faults)
    {
        var names = new HashSet<string>(StringComparer.OrdinalIgnoreCase);
        foreach (var property in value.EnumerateObject())
        {
            var name = NameOf(property);
            var field = Join(path, Printable.Excerpt(name ?? "?"));
            if (name is null)
            {
                faults.Add(field, "a field's name must not contain a NUL character or half of a surrogate pair");
            }
            else if (!names.Add(name))
            {
                faults.Add(field, "is given more than once");
            }

            Check(property.Value, field, faults);
        }
    }

    private static string? Storable<T>(T source, Func<T, string?> unescape)
    {
        try
        {
            return unescape(source) is { } text && !text.Contains('\0') ? text : null;
        }
        catch (InvalidOperationException)
        {
            return null;
        }
    }

    // The parser's later sentences advise programmers, and count lines from zero.
    private static string Cause(JsonException error) => error.Message switch
    {
        var text when text.Contains("trailing comma", StringComparison.Ordinal) => "a comma must not follow the last item",
        var text when text.Contains("configured depth", StringComparison.Ordinal) => $"it is nested more than {MostDepth} deep",
        var text when text.Contains("depth to be zero", StringComparison.Ordinal) => "it ends before every { and [ is closed",
        var text when text.Contains("invalid JSON literal", StringComparison.Ordinal) => "text must be in double quotes",
        var text => Printable.Escape(text.Split(". ")[0]),
    };
}
