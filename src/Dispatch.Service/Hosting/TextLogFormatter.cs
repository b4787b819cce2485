using System.Globalization;
using Dispatch.Planning;
using Serilog.Events;
using Serilog.Formatting;
using Serilog.Formatting.Display;

namespace Dispatch.Service.Hosting;

/// <summary>Writes a log entry as one line, with its exception indented below. Nothing in it can forge, hide or reorder text.</summary>
internal sealed class TextLogFormatter : ITextFormatter
{
    // The j format puts values in quotes, so that it is clear where a name ends.
    private const string Template = "{Timestamp:yyyy-MM-dd HH:mm:ss} {Level:u3} {Message:j}";
    private const string Indent = "  ";

    private readonly MessageTemplateTextFormatter entries = new(Template, CultureInfo.InvariantCulture);

    public void Format(LogEvent logEvent, TextWriter output)
    {
        using var entry = new StringWriter(CultureInfo.InvariantCulture);
        entries.Format(logEvent, entry);
        output.WriteLine(Printable.Escape(entry.ToString()));
        if (logEvent.Exception is null)
        {
            return;
        }

        foreach (var line in LinesOf(logEvent.Exception))
        {
            output.WriteLine(Indent + Printable.Escape(line));
        }
    }

    /// <summary>A line break within a message is escaped first, so that only those of the stack trace start a line.</summary>
    private static string[] LinesOf(Exception failure)
    {
        var text = failure.ToString();
        foreach (var message in MessagesIn(failure).Where(message => message.Contains('\n') && !string.IsNullOrWhiteSpace(message)))
        {
            text = text.Replace(message, Printable.Escape(message), StringComparison.Ordinal);
        }

        return text.Split(Environment.NewLine);
    }

    private static IEnumerable<string> MessagesIn(Exception failure) => failure switch
    {
        AggregateException several => [failure.Message, .. several.InnerExceptions.SelectMany(MessagesIn)],
        { InnerException: { } inner } => [failure.Message, .. MessagesIn(inner)],
        _ => [failure.Message],
    };
}
