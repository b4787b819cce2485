using System.Text.Json;
using Dispatch.Planning;

namespace Dispatch.Formats;

/// <summary>One value in a JSON document. Reading the value as a type that it does not have records a fault, and gives null.</summary>
/// <param name="parentPath">The path of the object that holds the value.</param>
internal readonly struct JsonField(JsonElement value, string parentPath, string name, FaultList faults)
{
    private string Path => JsonSyntax.JoinPath(parentPath, name);

    public string? AsText()
    {
        if (value.ValueKind != JsonValueKind.String)
        {
            Refuse("text in double quotes");
            return null;
        }

        return JsonSyntax.TextOf(value);
    }

    public double? AsNumber()
    {
        if (!TryGetFiniteNumber(out var number))
        {
            Refuse(value.ValueKind == JsonValueKind.Number ? "a finite number" : "a number");
            return null;
        }

        return number;
    }

    public int? AsInteger()
    {
        var isNumber = TryGetFiniteNumber(out var number);
        if (isNumber && number is < int.MinValue or > int.MaxValue)
        {
            Refuse($"a whole number no further from 0 than {int.MaxValue}");
            return null;
        }

        if (!isNumber || !double.IsInteger(number))
        {
            Refuse("a whole number");
            return null;
        }

        return (int)number;
    }

    public bool? AsFlag()
    {
        if (value.ValueKind is not (JsonValueKind.True or JsonValueKind.False))
        {
            Refuse("true or false");
            return null;
        }

        return value.GetBoolean();
    }

    public TEnum? AsChoice<TEnum>()
        where TEnum : struct, Enum
    {
        var text = TextOrEmpty();
        var choices = Enum.GetNames<TEnum>();
        foreach (var choice in choices)
        {
            if (choice.Equals(text, StringComparison.OrdinalIgnoreCase))
            {
                return Enum.Parse<TEnum>(choice);
            }
        }

        var spellings = choices.Select(JsonNamingPolicy.CamelCase.ConvertName);
        Refuse($"one of {string.Join(", ", spellings)}");
        return null;
    }

    public DateTimeOffset? AsTime()
    {
        var text = TextOrEmpty();
        if (IsoTime.TryParse(text, out var time))
        {
            return time;
        }

        if (IsoTime.LacksOffset(text))
        {
            faults.Add(Path, $"{Printable.Quote(text)} has no offset from UTC; write it as {IsoTime.Example}");
        }
        else
        {
            Refuse($"an ISO 8601 time with an offset, such as {IsoTime.Example}");
        }

        return null;
    }

    public List<T>? AsList<T>(Func<JsonField, T> readItem)
    {
        if (value.ValueKind != JsonValueKind.Array)
        {
            Refuse("a list in [ ]");
            return null;
        }

        var items = new List<T>(value.GetArrayLength());
        foreach (var item in value.EnumerateArray())
        {
            var field = new JsonField(item, parentPath, $"{name}[{items.Count}]", faults);
            items.Add(readItem(field));
        }

        return items;
    }

    /// <summary>Reads a value that is no object as an object without fields, so that the caller still gets a placeholder.</summary>
    public T AsObject<T>(Func<JsonFields, T> read)
    {
        if (value.ValueKind is not (JsonValueKind.Object or JsonValueKind.Undefined))
        {
            Refuse("an object in { }");
        }

        return JsonFields.ReadObject(value, Path, faults, read);
    }

    private bool TryGetFiniteNumber(out double number)
    {
        number = 0;
        return value.ValueKind == JsonValueKind.Number && value.TryGetDouble(out number) && double.IsFinite(number);
    }

    private string TextOrEmpty()
    {
        if (value.ValueKind != JsonValueKind.String)
        {
            return "";
        }

        return JsonSyntax.TextOf(value) ?? "";
    }

    private void Refuse(string expected) => faults.Add(Path, $"must be {expected}, not {JsonSyntax.Describe(value)}");
}
