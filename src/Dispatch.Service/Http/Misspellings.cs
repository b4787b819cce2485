using System.Text.Json;
using Dispatch.Formats;

namespace Dispatch.Service.Http;

/// <summary>Unknown fields are ignored, so a slip such as "prioirty" would quietly make a stat delivery routine. This refuses the slips.</summary>
internal static class Misspellings<TRequest>
{
    private const int ShortestChecked = 5;

    private static readonly string[] Known = [.. typeof(TRequest).GetProperties().Select(field => JsonNamingPolicy.CamelCase.ConvertName(field.Name))];

    public static void Check(JsonFields fields)
    {
        foreach (var name in fields.Names.Where(name => !Known.Contains(name, StringComparer.OrdinalIgnoreCase)))
        {
            var letters = string.Concat(name.Where(char.IsLetter)).ToUpperInvariant();
            var absent = Known.Except(fields.Names, StringComparer.OrdinalIgnoreCase);
            if (absent.FirstOrDefault(known => known.Length >= ShortestChecked && IsOneSlipApart(letters, known.ToUpperInvariant())) is { } meant)
            {
                fields.Fault(name, $"is not a field: did you mean '{meant}'?");
            }
        }
    }

    private static bool IsOneSlipApart(ReadOnlySpan<char> first, ReadOnlySpan<char> second)
    {
        var start = first.CommonPrefixLength(second);
        first = first[start..];
        second = second[start..];
        while (!first.IsEmpty && !second.IsEmpty && first[^1] == second[^1])
        {
            first = first[..^1];
            second = second[..^1];
        }

        return Math.Max(first.Length, second.Length) <= 1 || (first is [var a, var b] && second is [var c, var d] && a == d && b == c);
    }
}
