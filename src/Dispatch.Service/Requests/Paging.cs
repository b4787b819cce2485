using System.Buffers.Text;
using System.Globalization;
using System.Text;
using Dispatch.Fleet.Rows;
using Dispatch.Service.Http;
using Microsoft.AspNetCore.Mvc;
using Microsoft.EntityFrameworkCore;

namespace Dispatch.Service.Requests;

/// <summary>The query parameters that choose a page of a list. A cursor names the last item of the page before.</summary>
/// <param name="Cursor">The <c>next</c> of the previous page.</param>
/// <param name="Limit">Items on a page: 100 by default, and at most 1000.</param>
internal readonly record struct Paging([FromQuery(Name = "cursor")] string? Cursor, [FromQuery(Name = "limit")] int? Limit)
{
    private const int DefaultSize = 100;
    private const int MaxSize = 1000;

    /// <summary>Pages items in memory, in the order of their ids.</summary>
    public Page<T> ById<T>(IEnumerable<T> items, Func<T, string> idOf)
    {
        var lastId = ReadIdCursor();
        var size = ReadSize();
        var rest = items.Where(item => string.CompareOrdinal(idOf(item), lastId) > 0);
        var found = rest.OrderBy(idOf, StringComparer.Ordinal).Take(size + 1).ToList();
        return ToPage(found, size, item => Base64Url.EncodeToString(Encoding.UTF8.GetBytes(idOf(item))));
    }

    /// <summary>Pages rows in the database, oldest first.</summary>
    public async Task<Page<T>> ByNumberAsync<T>(IQueryable<T> rows)
        where T : class, INumbered
    {
        var lastNumber = ReadNumberCursor();
        var size = ReadSize();
        var rest = rows.Where(row => row.Number > lastNumber);
        var found = await rest.OrderBy(row => row.Number).Take(size + 1).ToListAsync();
        return ToPage(found, size, row => row.Number.ToString(CultureInfo.InvariantCulture));
    }

    /// <param name="found">Holds one item more than the page does if there is a next page.</param>
    private static Page<T> ToPage<T>(List<T> found, int size, Func<T, string> cursorOf)
    {
        if (found.Count <= size)
        {
            return new Page<T>(found, Next: null);
        }

        var items = found[..size];
        return new Page<T>(items, Next: cursorOf(items[^1]));
    }

    private static RefusalException BadCursor() => Query.Refusal("cursor", "is not the 'next' of a page of this list");

    private int ReadSize()
    {
        if (Limit < 1)
        {
            throw Query.Refusal("limit", "must be at least 1");
        }

        return Math.Min(Limit ?? DefaultSize, MaxSize);
    }

    /// <returns>The empty text, which comes before every id, if there is no cursor.</returns>
    private string ReadIdCursor()
    {
        if (!Base64Url.IsValid(Cursor))
        {
            throw BadCursor();
        }

        return Encoding.UTF8.GetString(Base64Url.DecodeFromChars(Cursor));
    }

    private long ReadNumberCursor()
    {
        if (string.IsNullOrEmpty(Cursor))
        {
            return 0;
        }

        if (!long.TryParse(Cursor, CultureInfo.InvariantCulture, out var number))
        {
            throw BadCursor();
        }

        return number;
    }
}
