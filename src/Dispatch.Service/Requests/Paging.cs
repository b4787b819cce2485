using System.Buffers.Text;
using System.Globalization;
using System.Text;
using Dispatch.Fleet.Rows;
using Dispatch.Service.Http;
using Microsoft.AspNetCore.Mvc;
using Microsoft.EntityFrameworkCore;

namespace Dispatch.Service.Requests;

/// <param name="Next">Pass it as <c>cursor</c> for the next page; null on the last.</param>
internal sealed record Page<T>(IReadOnlyList<T> Items, string? Next)
{
    public Page<TView> Select<TView>(Func<T, TView> view) => new([.. Items.Select(view)], Next);
}

/// <param name="Cursor">The <c>next</c> of the previous page.</param>
/// <param name="Limit">Items on a page: 100 by default, and at most 1000.</param>
internal readonly record struct Paging([FromQuery(Name = "cursor")] string? Cursor, [FromQuery(Name = "limit")] int? Limit)
{
    private int Size => Limit is < 1 ? throw Query.Refuse("limit", "must be at least 1") : Math.Min(Limit ?? 100, 1000);

    public Page<T> ById<T>(IEnumerable<T> items, Func<T, string> idOf)
    {
        var after = Base64Url.IsValid(Cursor) ? Encoding.UTF8.GetString(Base64Url.DecodeFromChars(Cursor)) : throw BadCursor();
        var rest = items.Where(item => string.CompareOrdinal(idOf(item), after) > 0).OrderBy(idOf, StringComparer.Ordinal);
        return Cut([.. rest.Take(Size + 1)], last => Base64Url.EncodeToString(Encoding.UTF8.GetBytes(idOf(last))));
    }

    public async Task<Page<T>> ByNumberAsync<T>(IQueryable<T> rows)
        where T : class, INumbered
    {
        var after = string.IsNullOrEmpty(Cursor) ? 0 : long.TryParse(Cursor, CultureInfo.InvariantCulture, out var number)
            ? number
            : throw BadCursor();
        var found = await rows.Where(row => row.Number > after).OrderBy(row => row.Number).Take(Size + 1).ToListAsync();
        return Cut(found, last => last.Number.ToString(CultureInfo.InvariantCulture));
    }

    private static RefusalException BadCursor() => Query.Refuse("cursor", "is not the 'next' of a page of this list");

    private Page<T> Cut<T>(List<T> found, Func<T, string> cursorAfter) =>
        found.Count > Size ? new(found[..Size], cursorAfter(found[Size - 1])) : new(found, null);
}
