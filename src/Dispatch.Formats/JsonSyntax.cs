using System.Text;
using System.Text.Json;
using Dispatch.Planning;

namespace Dispatch.Formats;

/// <summary>Parses JSON, and makes the checks that apply to every document, whatever the document describes.</summary>
internal static class JsonSyntax
{
    private const int MaxDepth = 32;

    private static readonly (string ParserPhrase, string Cause)[] PlainCauses =
    [
        ("trailing comma", "a comma must not follow the last item"),
        ("'/' is", "a comment is not allowed here"),
        ("configured depth", $"it is nested more than {MaxDepth} deep"),
        ("depth to be zero", "it ends before every { and [ is closed"),
        ("invalid JSON literal", "text must be in double quotes"),
    ];

    public static JsonDocument Parse(string text) => Parse(text, new JsonDocumentOptions { MaxDepth = MaxDepth });

    /// <summary>Also takes comments, and a comma after the last item, which people leave in the files that they edit.</summary>
    public static JsonDocument ParseHandWritten(string text) => Parse(text, new JsonDocumentOptions
    {
        MaxDepth = MaxDepth,
        CommentHandling = JsonCommentHandling.Skip,
        AllowTrailingCommas = true,
    });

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

    /// <summary>The text of a string, or null if the text holds a NUL or a lone surrogate.</summary>
    public static string? TextOf(JsonElement value) => StorableText(value, static value => value.GetString());

    /// <summary>The name of a field, or null if the name holds a NUL or a lone surrogate.</summary>
    public static string? NameOf(JsonProperty property) => StorableText(property, static property => property.Name);

    public static string JoinPath(string path, string name) => path == "" ? name : $"{path}.{name}";

    /// <summary>What a message calls the value, after "must be ..., not".</summary>
    public static string Describe(JsonElement value) => value.ValueKind switch
    {
        JsonValueKind.Object => "an object",
        JsonValueKind.Array => "a list",
        JsonValueKind.String => $"the text {Printable.Quote(TextOf(value) ?? "")}",
        _ => Printable.Excerpt(value.GetRawText()),
    };

    private static JsonDocument Parse(string text, JsonDocumentOptions options)
    {
        if (string.IsNullOrWhiteSpace(text))
        {
            throw new InvalidInputException("JSON", "is empty; an object in { } is expected");
        }

        try
        {
            // Given text, the parser would borrow a buffer for the bytes from a pool, which keeps even the largest.
            return JsonDocument.Parse(Encoding.UTF8.GetBytes(text), options);
        }
        catch (JsonException error)
        {
            var place = $"line {error.LineNumber + 1}, position {error.BytePositionInLine + 1}";
            throw new InvalidInputException(place, $"malformed JSON: {PlainCause(error)}");
        }
    }

    private static void CheckObject(JsonElement value, string path, FaultList faults)
    {
        var names = new HashSet<string>(StringComparer.OrdinalIgnoreCase);
        foreach (var property in value.EnumerateObject())
        {
            var name = NameOf(property);
            var field = JoinPath(path, Printable.Excerpt(name ?? "?"));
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

    private static string? StorableText<T>(T source, Func<T, string?> unescape)
    {
        try
        {
            var text = unescape(source);
            if (text is null || text.Contains('\0'))
            {
                return null;
            }

            return text;
        }
        catch (InvalidOperationException)
        {
            // This is how the parser reports a lone surrogate.
            return null;
        }
    }

    private static string PlainCause(JsonException error)
    {
        foreach (var (parserPhrase, cause) in PlainCauses)
        {
            if (error.Message.Contains(parserPhrase, StringComparison.Ordinal))
            {
                return cause;
            }
        }

        // The parser's later sentences advise programmers, and count lines from zero.
        var firstSentence = error.Message.Split(". ")[0];
        return Printable.Escape(firstSentence);
    }
}
