using System.Linq.Expressions;
using Dispatch.Fleet.Changes;
using Dispatch.Fleet.Rows;
using Dispatch.Formats;
using Dispatch.Planning;
using Dispatch.Service.Http;
using Microsoft.AspNetCore.Http;

namespace Dispatch.Service.Requests;

/// <summary>Reads the filters in a query string, and applies them.</summary>
internal static class Query
{
    /// <summary>The exception to throw for a parameter that is malformed.</summary>
    public static RefusalException Refusal(string name, string cause) =>
        new(StatusCodes.Status400BadRequest, [new InputFault(name, cause)]);

    /// <summary>Reads members of an enum that have commas between them.</summary>
    /// <returns>Null if the parameter is not given.</returns>
    public static TEnum[]? Choices<TEnum>(string name, string? text)
        where TEnum : struct, Enum
    {
        if (string.IsNullOrWhiteSpace(text))
        {
            return null;
        }

        var choicesByName = Enum.GetValues<TEnum>().ToDictionary(ApiNames.Of, StringComparer.OrdinalIgnoreCase);
        List<TEnum> chosen = [];
        foreach (var word in text.Split(',', StringSplitOptions.TrimEntries))
        {
            if (!choicesByName.TryGetValue(word, out var choice))
            {
                throw Refusal(name, $"'{word}' is not one of {string.Join(", ", choicesByName.Keys)}");
            }

            chosen.Add(choice);
        }

        return [.. chosen];
    }

    /// <returns>Null if the parameter is not given.</returns>
    public static DateTimeOffset? Time(string name, string? text)
    {
        if (text is null)
        {
            return null;
        }

        // The parser also takes a space for an offset's plus sign, which is how it arrives unless the caller escaped it.
        if (!JsonFields.TryParseTime(text, out var time))
        {
            throw Refusal(name, $"'{text}' is not an ISO 8601 time with an offset, such as 2026-03-01T14:00:00+01:00");
        }

        return time.ToStoredPrecision();
    }

    /// <summary>Applies a filter only if the value that it compares with was given.</summary>
    public static IQueryable<T> WhereGiven<T>(this IQueryable<T> rows, object? value, Expression<Func<T, bool>> filter)
    {
        if (value is null)
        {
            return rows;
        }

        // PostgreSQL refuses a query that holds a NUL character. No stored text holds one, so nothing can match.
        if (value is string text && text.Contains('\0', StringComparison.Ordinal))
        {
            return rows.Where(_ => false);
        }

        return rows.Where(filter);
    }
}
