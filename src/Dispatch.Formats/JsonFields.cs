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
    private readonly Dictionary<string, JsonElement> fields = new(StringComparer.OrdinalIgnoreCase);
    private readonly List<string> asked = [];
    private readonly string path;
    private readonly FaultList faults;

    private JsonFields(JsonElement value, string path, FaultList faults)
    {
        (this.path, this.faults) = (path, faults);
        if (value.ValueKind != JsonValueKind.Object)
        {
            return;
        }

        foreach (var property in value.EnumerateObject())
        {
            if (property.Value.ValueKind != JsonValueKind.Null && JsonSyntax.NameOf(property) is { } name)
            {
                fields.TryAdd(name, property.Value);
            }
        }
    }

    /// <exception cref="InvalidInputException">The JSON is malformed, or a field has a fault.</exception>
    public static T Read<T>(ReadOnlyMemory<byte> bytes, Func<JsonFields, T> read) => Read(TextDecoder.Decode(bytes.Span), read);

    /// <summary>Reads an ISO 8601 time with an offset from a query string, and gives it in UTC.</summary>
    public static bool TryParseTime(string text, out DateTimeOffset time) =>
        IsoTime.TryParse(text, out time)
        // A query string turns an unescaped plus sign into a space.
        || (text.LastIndexOf(' ') is var gap and >= 0 && IsoTime.TryParse($"{text[..gap]}+{text[(gap + 1)..]}", out time));

    public string Text(string name) => OptionalText(Required(name)) ?? "";

    public string? OptionalText(string name) => TryGet(name, out var value) ? AsText(name, value) : null;

    public double Number(string name) => OptionalNumber(Required(name)) ?? 0;

    public double? OptionalNumber(string name) =>
        !TryGet(name, out var value) ? null
        : AsNumber(value) ?? Refuse<double?>(name, value.ValueKind == JsonValueKind.Number ? "a finite number" : "a number", value);

    public int Integer(string name) => OptionalInteger(Required(name)) ?? 0;

    public int? OptionalInteger(string name) => !TryGet(name, out var value) ? null : AsNumber(value) switch
    {
        < int.MinValue or > int.MaxValue => Refuse<int?>(name, $"a whole number no further from 0 than {int.MaxValue}", value),
        { } number when double.IsInteger(number) => (int)number,
        _ => Refuse<int?>(name, "a whole number", value),
    };

    public bool Flag(string name) => OptionalFlag(Required(name)) ?? false;

    public bool? OptionalFlag(string name) =>
        !TryGet(name, out var value) ? null
        : value.ValueKind is JsonValueKind.True or JsonValueKind.False ? value.GetBoolean()
        : Refuse<bool?>(name, "true or false", value);

    public TEnum? OptionalChoice<TEnum>(string name)
        where TEnum : struct, Enum
    {
        if (!TryGet(name, out var value))
        {
            return null;
        }

        var text = value.ValueKind == JsonValueKind.String ? JsonSyntax.TextOf(value) : null;
        var choices = Enum.GetNames<TEnum>();
        return choices.FirstOrDefault(choice => choice.Equals(text, StringComparison.OrdinalIgnoreCase)) is { } chosen
            ? Enum.Parse<TEnum>(chosen)
            : Refuse<TEnum?>(name, $"one of {string.Join(", ", choices.Select(JsonNamingPolicy.CamelCase.ConvertName))}", value);
    }

    /// <summary>An ISO 8601 time with an offset, in UTC.</summary>
    public DateTimeOffset? OptionalTime(string name)
    {
        if (!TryGet(name, out var value))
        {
            return null;
        }

        var text = value.ValueKind == JsonValueKind.String ? JsonSyntax.TextOf(value) ?? "" : "";
        if (IsoTime.LacksOffset(text))
        {
            Fault(name, $"{Printable.Quote(text)} has no offset from UTC; write it as {IsoTime.Example}");
            return null;
        }

        return IsoTime.TryParse(text, out var time)
            ? time
            : Refuse<DateTimeOffset?>(name, $"an ISO 8601 time with an offset, such as {IsoTime.Example}", value);
    }

    public IReadOnlyList<string> OptionalTexts(string name) => Items(name, (item, value) => AsText(item, value) ?? "");

    public IReadOnlyList<T> List<T>(string name, Func<JsonFields, T> read) => OptionalList(Required(name), read);

    /// <summary>An absent list is an empty one.</summary>
    public IReadOnlyList<T> OptionalList<T>(string name, Func<JsonFields, T> read) =>
        Items(name, (item, value) => Open(item, value).ReadWith(read));

    public T Object<T>(string name, Func<JsonFields, T> read) =>
        Open(name, TryGet(Required(name), out var value) ? value : default).ReadWith(read);

    /// <summary>Records a fault of a field, or of a path below this object. It is dropped if that field has one already.</summary>
    public void Fault(string name, string cause) => faults.Add(JsonSyntax.Join(path, name), cause);

    /// <summary>Whether the field, or anything in it, has a fault, so that its value may be a placeholder.</summary>
    public bool HasFault(string name) => faults.Touches(JsonSyntax.Join(path, name));

    internal static T Read<T>(string text, Func<JsonFields, T> read)
    {
        using var document = JsonSyntax.Parse(text);
        var root = document.RootElement;
        if (root.ValueKind != JsonValueKind.Object)
        {
            throw new InvalidInputException("JSON", $"must be an object in {{ }}, not {JsonSyntax.Describe(root)}");
        }

        var faults = new FaultList();
        JsonSyntax.Check(root, "", faults);
        var result = new JsonFields(root, "", faults).ReadWith(read);
        faults.ThrowIfAny();
        return result;
    }

    private static double? AsNumber(JsonElement value) =>
        value.ValueKind == JsonValueKind.Number && value.TryGetDouble(out var number) && double.IsFinite(number) ? number : null;

    /// <summary>Ignoring a slip such as "prioirty" would quietly make a stat delivery routine, so slips are refused.</summary>
    private T ReadWith<T>(Func<JsonFields, T> read)
    {
        var result = read(this);
        foreach (var name in fields.Keys.Where(name => !asked.Contains(name, StringComparer.OrdinalIgnoreCase)))
        {
            if (asked.Find(known => !fields.ContainsKey(known) && Spelling.IsSlipOf(name, known)) is { } meant)
            {
                Fault(name, $"is not a field: did you mean '{meant}'?");
            }
        }

        return result;
    }

    private bool TryGet(string name, out JsonElement value)
    {
        asked.Add(name);
        return fields.TryGetValue(name, out value);
    }

    private string? AsText(string name, JsonElement value) =>
        value.ValueKind == JsonValueKind.String ? JsonSyntax.TextOf(value) : Refuse<string>(name, "text in double quotes", value);

    private string Required(string name)
    {
        if (!fields.ContainsKey(name))
        {
            Fault(name, "is required");
        }

        return name;
    }

    private List<T> Items<T>(string name, Func<string, JsonElement, T> read) =>
        !TryGet(name, out var value) ? []
        : value.ValueKind == JsonValueKind.Array ? [.. value.EnumerateArray().Select((item, i) => read($"{name}[{i}]", item))]
        : Refuse<List<T>>(name, "a list in [ ]", value) ?? [];

    private JsonFields Open(string name, JsonElement value)
    {
        if (value.ValueKind is not (JsonValueKind.Object or JsonValueKind.Undefined))
        {
            Fault(name, $"must be an object in {{ }}, not {JsonSyntax.Describe(value)}");
        }

        return new JsonFields(value, JsonSyntax.Join(path, name), faults);
    }

    private T? Refuse<T>(string name, string expected, JsonElement found)
    {
        Fault(name, $"must be {expected}, not {JsonSyntax.Describe(found)}");
        return default;
    }
}
