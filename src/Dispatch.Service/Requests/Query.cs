using System.Linq.Expressions;
using Dispatch.Fleet.Changes;
using Dispatch.Fleet.Rows;
using Dispatch.Formats;
using Dispatch.Service.Http;
using Microsoft.AspNetCore.Http;

namespace Dispatch.Service.Requests;

/// <summary>Reads the filters in a query string.</summary>
internal static class Query
{
    public static RefusalException Refuse(string name, string cause) => new(StatusCodes.Status400BadRequest, [new(name, cause)]);

    public static TEnum[]? Choices<TEnum>(string name, string? text)
        where TEnum : struct, Enum
    {
        if (string.IsNullOrWhiteSpace(text))
        {
            return null;
        }

        var known = Enum.GetValues<TEnum>().ToDictionary(ApiNames.Of, StringComparer.OrdinalIgnoreCase);
        return [.. text.Split(',', StringSplitOptions.TrimEntries).Select(Choose)];

        TEnum Choose(string word) =>
            known.TryGetValue(word, out var value) ? value : throw Refuse(name, $"'{word}' is not one of {string.Join(", ", known.Keys)}");
    }

    // An offset's plus sign arrives as a space unless the caller escaped it.
    public static DateTimeOffset? Time(string name, string? text) =>
        text is null ? null
        : JsonFields.TryParseTime(text, out var time) ? time.ToStoredPrecision()
        : throw Refuse(name, $"'{text}' is not an ISO 8601 time with an offset, such as 2026-03-01T14:00:00+01:00");

    public static IQueryable<T> WhereGiven<T>(this IQueryable<T> rows, object? value, Expression<Func<T, bool>> filter) => value switch
    {
        null => rows,

        // PostgreSQL refuses the character, and nothing stored holds it.
        string text when text.Contains('\0', StringComparison.Ordinal) => rows.Where(_ => false),
        _ => rows.Where(filter),
    };
}
