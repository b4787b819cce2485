using System.Diagnostics.CodeAnalysis;
using System.Text.Json;
using Dispatch.Planning;

namespace Dispatch.Formats;

/// <summary>Reads the fields of a JSON object, and collects every fault with its path instead of stopping at the first.</summary>
/// <remarks>
/// Names match in any letter case, null counts as absent, and unknown fields are ignored. A required read that fails returns a
/// placeholder, so that reading goes on; <see cref="Read{T}(ReadOnlyMemory{byte}, Func{JsonFields, T})"/> then throws.
/// </remarks>
[SuppressMessage("Naming", "CA1720", Justification = "Integer and Object are what JSON Schema calls the things read.")]
public sealed class JsonFields
{
    private readonly Dictionary<string, JsonElement> values = new(StringComparer.OrdinalIgnoreCase);
    private readonly List<string> namesAskedFor = [];
    private readonly List<string> namesWithLookalikes = [];
    private readonly string path;
    private readonly FaultList faults;

    private JsonFields(JsonElement value, string path, FaultList faults)
    {
        Element = value;
        this.path = path;
        this.faults = faults;
        if (value.ValueKind != JsonValueKind.Object)
        {
            return;
        }

        foreach (var property in value.EnumerateObject())
        {
            var name = JsonSyntax.NameOf(property);
            if (name is not null && property.Value.ValueKind != JsonValueKind.Null)
            {
                values.TryAdd(name, property.Value);
            }
        }
    }

    /// <summary>The object itself. It is valid only while the document is being read.</summary>
    internal JsonElement Element { get; }

    /// <exception cref="InvalidInputException">The JSON is malformed, or a field has a fault.</exception>
    public static T Read<T>(ReadOnlyMemory<byte> bytes, Func<JsonFields, T> read) => Read(TextDecoder.Decode(bytes.Span), read);

    /// <summary>Reads an ISO 8601 time with an offset from a query string, and gives the time in UTC.</summary>
    public static bool TryParseTime(string text, out DateTimeOffset time)
    {
        if (IsoTime.TryParse(text, out time))
        {
            return true;
        }

        // A query string turns an unescaped plus sign into a space.
        var space = text.LastIndexOf(' ');
        if (space < 0)
        {
            return false;
        }

        var withPlusSign = $"{text[..space]}+{text[(space + 1)..]}";
        return IsoTime.TryParse(withPlusSign, out time);
    }

    public string Text(string name) => Required(name)?.AsText() ?? "";

    public string? OptionalText(string name) => Optional(name)?.AsText();

    public double Number(string name) => Required(name)?.AsNumber() ?? 0;

    public double? OptionalNumber(string name) => Optional(name)?.AsNumber();

    public int Integer(string name) => Required(name)?.AsInteger() ?? 0;

    public int? OptionalInteger(string name) => Optional(name)?.AsInteger();

    public bool Flag(string name) => Required(name)?.AsFlag() ?? false;

    public bool? OptionalFlag(string name) => Optional(name)?.AsFlag();

    public TEnum? OptionalChoice<TEnum>(string name)
        where TEnum : struct, Enum => Optional(name)?.AsChoice<TEnum>();

    /// <summary>An ISO 8601 time with an offset, in UTC.</summary>
    public DateTimeOffset? OptionalTime(string name) => Optional(name)?.AsTime();

    /// <summary>An absent list is an empty one.</summary>
    public IReadOnlyList<string> OptionalTexts(string name) => ItemsOf(Optional(name), item => item.AsText() ?? "");

    public IReadOnlyList<T> List<T>(string name, Func<JsonFields, T> read) => ItemsOf(Required(name), item => item.AsObject(read));

    /// <summary>An absent list is an empty one.</summary>
    public IReadOnlyList<T> OptionalList<T>(string name, Func<JsonFields, T> read) => ItemsOf(Optional(name), item => item.AsObject(read));

    public T Object<T>(string name, Func<JsonFields, T> read)
    {
        var placeholder = new JsonField(default, path, name, faults);
        var field = Required(name) ?? placeholder;
        return field.AsObject(read);
    }

    /// <summary>Records a fault of a field, or of a path below this object, unless that field has a fault already.</summary>
    public void Fault(string name, string cause) => faults.Add(JsonSyntax.JoinPath(path, name), cause);

    /// <summary>Whether the field, or anything in it, has a fault, so that its value may be a placeholder.</summary>
    public bool HasFault(string name) => faults.Affects(JsonSyntax.JoinPath(path, name));

    /// <summary>
    /// Lets unknown fields be spelt like these ones. It is for fields that are newer than a release, which ignored their lookalikes.
    /// </summary>
    internal void AllowLookalikesOf(params ReadOnlySpan<string> names) => namesWithLookalikes.AddRange(names);

    internal static T Read<T>(string text, Func<JsonFields, T> read)
    {
        using var document = JsonSyntax.Parse(text);
        return Read(document.RootElement, read);
    }

    internal static T Read<T>(JsonElement root, Func<JsonFields, T> read)
    {
        if (root.ValueKind != JsonValueKind.Object)
        {
            throw new InvalidInputException("JSON", $"must be an object in {{ }}, not {JsonSyntax.Describe(root)}");
        }

        var faults = new FaultList();
        JsonSyntax.Check(root, path: "", faults);
        var result = ReadObject(root, path: "", faults, read);
        faults.ThrowIfAny();
        return result;
    }

    internal static T ReadObject<T>(JsonElement value, string path, FaultList faults, Func<JsonFields, T> read)
    {
        var fields = new JsonFields(value, path, faults);
        var result = read(fields);
        fields.RefuseMisspeltNames();
        return result;
    }

    private static List<T> ItemsOf<T>(JsonField? list, Func<JsonField, T> readItem) => list?.AsList(readItem) ?? [];

    private JsonField? Optional(string name)
    {
        namesAskedFor.Add(name);
        if (!values.TryGetValue(name, out var value))
        {
            return null;
        }

        return new JsonField(value, path, name, faults);
    }

    private JsonField? Required(string name)
    {
        var field = Optional(name);
        if (field is null)
        {
            Fault(name, "is required");
        }

        return field;
    }

    /// <summary>Ignoring a typo such as "prioirty" would quietly make a stat delivery routine, so typos are refused.</summary>
    private void RefuseMisspeltNames()
    {
        foreach (var name in values.Keys)
        {
            var isKnown = namesAskedFor.Contains(name, StringComparer.OrdinalIgnoreCase);
            if (isKnown)
            {
                continue;
            }

            if (AbsentFieldMeantBy(name) is { } meant)
            {
                Fault(name, $"is not a field: did you mean '{meant}'?");
            }
        }
    }

    private string? AbsentFieldMeantBy(string unknownName) =>
        namesAskedFor.Find(
            known => !values.ContainsKey(known) && !namesWithLookalikes.Contains(known) && Spelling.IsTypoOf(unknownName, known));
}
