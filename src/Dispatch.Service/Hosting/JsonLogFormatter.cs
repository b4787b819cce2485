using System.Globalization;
using System.Text;
using Dispatch.Planning;
using Serilog.Events;
using Serilog.Formatting;
using Serilog.Formatting.Compact;

namespace Dispatch.Service.Hosting;

/// <summary>Writes a log entry as one line of JSON. Invisible characters get JSON's own escapes, so each value stays the same.</summary>
internal sealed class JsonLogFormatter : ITextFormatter
{
    private readonly RenderedCompactJsonFormatter entries = new();

    public void Format(LogEvent logEvent, TextWriter output)
    {
        using var entry = new StringWriter(CultureInfo.InvariantCulture);
        entries.Format(logEvent, entry);

        var line = entry.ToString().TrimEnd();
        if (IsVisible(line))
        {
            output.WriteLine(line);
            return;
        }

        output.WriteLine(string.Concat(line.EnumerateRunes().Select(Escape)));
    }

    private static bool IsVisible(string text) => Printable.Escape(text) == text;

    private static string Escape(Rune rune)
    {
        var character = rune.ToString();
        if (IsVisible(character))
        {
            return character;
        }

        // JSON writes a character beyond U+FFFF as its two UTF-16 halves.
        return string.Concat(character.Select(half => $"\\u{(int)half:x4}"));
    }
}
