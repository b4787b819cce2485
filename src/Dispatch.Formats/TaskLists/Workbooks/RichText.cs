using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using Dispatch.Formats.TaskLists.Tables;

namespace Dispatch.Formats.TaskLists.Workbooks;

/// <summary>The fonts that the runs of a text have.</summary>
[Flags]
internal enum RunFonts : byte
{
    None = 0,
    OfCell = 1,
    Struck = 2,
    NotStruck = 4,
}

/// <summary>A text of a workbook. It is made of runs, each of which has the cell's font or one of its own.</summary>
internal readonly partial record struct RichText(string Text, RunFonts Fonts)
{
    private const int MaxSharedTexts = 3_000_000;

    /// <summary>Reads the part with the texts that cells refer to by number.</summary>
    public static List<RichText> ReadShared(XmlPart xml)
    {
        List<RichText> texts = [];
        var size = new SheetSize();
        while (xml.Next())
        {
            if (xml.Name != "si")
            {
                continue;
            }

            if (texts.Count == MaxSharedTexts)
            {
                throw TaskListLimits.Exceeded(MaxSharedTexts, "shared texts", "copy the tasks to a new workbook");
            }

            texts.Add(Read(xml));
            size.AddText(texts[^1].Text.Length);
        }

        return texts;
    }

    /// <summary>Reads the text within the current element.</summary>
    public static RichText Read(XmlPart xml)
    {
        var text = new StringBuilder();
        var fonts = RunFonts.None;
        var runFont = RunFonts.OfCell;
        var depth = xml.Depth;
        while (xml.NextWithin(depth))
        {
            switch (xml.Name)
            {
                case "r":
                    runFont = RunFonts.OfCell;
                    break;
                case "rPr":
                    runFont = RunFonts.NotStruck;
                    break;
                case "strike" when xml.TurnsOn():
                    runFont = RunFonts.Struck;
                    break;
                case "rPh":
                    // A guide to pronunciation is no part of the text.
                    xml.AppendText(new StringBuilder());
                    break;
                case "t":
                    fonts |= AppendRun(xml, text, runFont);
                    break;
            }
        }

        return new RichText(Unescape(text.ToString()), fonts);
    }

    /// <summary>Restores the characters that a workbook writes as <c>_x000D_</c> and the like.</summary>
    public static string Unescape(string text) => EscapedCharacter().Replace(text, CharacterOf);

    public CellMarks StrikeMarks(bool isCellStruck)
    {
        var cellFont = isCellStruck ? RunFonts.Struck : RunFonts.NotStruck;
        var shown = Fonts & ~RunFonts.OfCell;
        if (Fonts.HasFlag(RunFonts.OfCell))
        {
            shown |= cellFont;
        }

        return shown switch
        {
            RunFonts.Struck => CellMarks.Struck,
            RunFonts.Struck | RunFonts.NotStruck => CellMarks.PartlyStruck,
            _ => CellMarks.None,
        };
    }

    /// <returns>The run's font, or none if the run is blank, so that its font does not matter.</returns>
    private static RunFonts AppendRun(XmlPart xml, StringBuilder text, RunFonts font)
    {
        var start = text.Length;
        xml.AppendText(text);
        var isBlank = string.IsNullOrWhiteSpace(text.ToString(start, text.Length - start));
        return isBlank ? RunFonts.None : font;
    }

    private static string CharacterOf(Match escape)
    {
        var code = ushort.Parse(escape.Groups["code"].ValueSpan, NumberStyles.HexNumber, CultureInfo.InvariantCulture);
        return $"{(char)code}";
    }

    [GeneratedRegex("_x(?<code>[0-9A-Fa-f]{4})_")]
    private static partial Regex EscapedCharacter();
}
