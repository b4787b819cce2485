using Dispatch.Formats.TaskLists.Tables;
using Dispatch.Planning;

namespace Dispatch.Formats.TaskLists.Workbooks;

/// <summary>What of a cell's style bears on its meaning.</summary>
internal readonly record struct CellStyle(CellFormat Format, bool IsStruck);

/// <summary>The styles of a workbook, which cells and conditional rules refer to by number.</summary>
internal sealed class Styles
{
    private const int MaxOfEachKind = 100_000;

    /// <summary>Excel itself keeps about 250.</summary>
    private const int MaxFormatsInUse = 5000;

    private readonly Dictionary<int, string> codeOfFormat = [];
    private readonly Dictionary<int, CellFormat> formatsInUse = [];
    private readonly List<bool> fontStrikes = [];
    private readonly List<bool> ruleStrikes = [];
    private readonly List<(int Format, int Font)> cellStyles = [];

    public void Read(XmlPart xml)
    {
        while (xml.Next())
        {
            switch (xml.Name)
            {
                case "numFmts":
                    ReadEach(xml, "numFmt", () => codeOfFormat[xml.Integer("numFmtId") ?? 0] = xml["formatCode"] ?? "");
                    break;
                case "fonts":
                    ReadEach(xml, "font", () => fontStrikes.Add(HasStrike(xml)));
                    break;
                case "cellXfs":
                    ReadEach(xml, "xf", () => cellStyles.Add((xml.Integer("numFmtId") ?? 0, xml.Integer("fontId") ?? 0)));
                    break;
                case "dxfs":
                    ReadEach(xml, "dxf", () => ruleStrikes.Add(HasStrike(xml)));
                    break;
            }
        }
    }

    /// <returns>The plain style if the workbook has none with the number.</returns>
    public CellStyle OfCell(int number)
    {
        var style = cellStyles.ElementAtOrDefault(number);
        return new CellStyle(FormatOf(style.Format), fontStrikes.ElementAtOrDefault(style.Font));
    }

    /// <summary>Whether a conditional rule with this style strikes its cells through.</summary>
    public bool RuleStrikes(int number) => ruleStrikes.ElementAtOrDefault(number);

    private static void ReadEach(XmlPart xml, string name, Action read)
    {
        var count = 0;
        var depth = xml.Depth;
        while (xml.NextWithin(depth))
        {
            if (xml.Name != name)
            {
                continue;
            }

            count++;
            if (count > MaxOfEachKind)
            {
                throw TooMany(MaxOfEachKind, "styles");
            }

            read();
        }
    }

    private static bool HasStrike(XmlPart xml)
    {
        var hasStrike = false;
        var depth = xml.Depth;
        while (xml.NextWithin(depth))
        {
            hasStrike |= xml.Name == "strike" && xml.TurnsOn();
        }

        return hasStrike;
    }

    private static InvalidInputException TooMany(int limit, string things) =>
        TaskListLimits.Exceeded(limit, things, "copy the tasks to a new workbook");

    private CellFormat FormatOf(int number)
    {
        if (formatsInUse.TryGetValue(number, out var format))
        {
            return format;
        }

        if (formatsInUse.Count == MaxFormatsInUse)
        {
            throw TooMany(MaxFormatsInUse, "number formats");
        }

        format = new CellFormat(codeOfFormat.GetValueOrDefault(number) ?? CellFormat.BuiltInCode(number));
        formatsInUse.Add(number, format);
        return format;
    }
}
