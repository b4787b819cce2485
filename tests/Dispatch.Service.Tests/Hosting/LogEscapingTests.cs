using System.Globalization;
using System.Text;
using System.Text.Json.Nodes;
using Microsoft.Extensions.Logging;

namespace Dispatch.Service.Tests;

public partial class LogEscapingTests
{
    private static readonly string[] Invisible =
    [
        .. Enumerable.Range(0, 0x110000).Where(Rune.IsValid).Select(value => new Rune(value)).Where(IsInvisible).Select(rune => $"{rune}"),
    ];

    [Theory]
    [InlineData("text")]
    [InlineData("json")]
    public async Task An_id_cannot_reorder_or_break_a_line(string format)
    {
        await using var service = await TestService.StartAsync(Db.Sqlite, null, $"LogFormat={format}");

        await service.SubmitAsync("a\u202eb\u2028c");

        Assert.Contains(@"a\u202eb\u2028c", service.Log);
        AssertAllVisible(service.Log);
    }

    [Fact]
    public async Task No_invisible_character_reaches_the_text_log_and_no_entry_is_forged()
    {
        await using var service = await TestService.StartAsync(Db.Sqlite);
        var before = service.Log.Length;

        foreach (var character in Invisible)
        {
            Write(service, $"a{character}forged");
        }

        var lines = service.Log[before..].Split(Environment.NewLine, StringSplitOptions.RemoveEmptyEntries);
        AssertAllVisible(service.Log);
        Assert.Equal(Invisible.Length, lines.Count(line => !line.StartsWith(' ')));
        Assert.DoesNotContain(lines, line => line.TrimStart().StartsWith("forged", StringComparison.Ordinal));
    }

    [Fact]
    public async Task The_json_log_escapes_each_invisible_character_and_keeps_its_value()
    {
        await using var service = await TestService.StartAsync(Db.Sqlite, null, "LogFormat=json");
        var before = service.Log.Length;
        var name = $"Łódź 🚑 {string.Concat(Invisible)}";

        Write(service, name);

        var entry = JsonNode.Parse(service.Log[before..]);
        AssertAllVisible(service.Log);
        Assert.Contains("Łódź 🚑", service.Log);
        Assert.Equal(name, (string)entry["Quoted"]);
        Assert.Contains(name, (string)entry["@x"], StringComparison.Ordinal);
    }

    private static bool IsInvisible(Rune rune) => Rune.GetUnicodeCategory(rune)
        is UnicodeCategory.Control or UnicodeCategory.Format or UnicodeCategory.LineSeparator or UnicodeCategory.ParagraphSeparator;

    private static void AssertAllVisible(string log) =>
        Assert.DoesNotContain(log.Replace(Environment.NewLine, "").EnumerateRunes(), IsInvisible);

    private static void Write(TestService service, string name)
    {
        var causes = new AggregateException(new IOException($"one {name}"), new IOException($"two {name}"));
        var failure = Record.Exception(void () => throw new InvalidOperationException(name, causes));
        LogName(service.Part<ILogger<LogEscapingTests>>(), failure, name, name);
    }

    [LoggerMessage(LogLevel.Error, "{Quoted} and {Literal:l}")]
    private static partial void LogName(ILogger logger, Exception failure, string quoted, string literal);
}
