using System.Globalization;
using System.Text;
using System.Xml;
using Dispatch.Formats.TaskLists.Tables;

namespace Dispatch.Formats.TaskLists.Workbooks;

/// <summary>Steps through the elements of one part of a workbook, in bounded memory.</summary>
/// <remarks>Namespaces are ignored, since they are all that sets a strict workbook's elements apart from a usual one's.</remarks>
internal sealed class XmlPart : IDisposable
{
    private const int MaxDepth = 64;
    private const int MaxNames = 10_000;

    private readonly NodeLimitedStream source;
    private readonly XmlReader reader;

    // A part may declare a code page.
    static XmlPart() => Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);

    public XmlPart(Stream content)
    {
        source = new NodeLimitedStream(content);
        reader = XmlReader.Create(source, new XmlReaderSettings { NameTable = new LimitedNameTable() });
    }

    /// <summary>The name of the current element.</summary>
    public string Name => reader.LocalName;

    public int Depth => reader.Depth;

    /// <summary>An attribute of the current element, or null.</summary>
    public string? this[string attribute] => reader.GetAttribute(attribute);

    /// <summary>Moves to the next element, at any depth.</summary>
    public bool Next() => NextWithin(depth: -1);

    /// <summary>Moves to the next element within the one at the depth, or else to the end of that one.</summary>
    public bool NextWithin(int depth)
    {
        while (StepWithin(depth))
        {
            if (reader.NodeType == XmlNodeType.Element)
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>Adds the current element's text to a cell's, and moves to the element's end.</summary>
    public void AppendText(StringBuilder cellText)
    {
        var depth = Depth;
        while (StepWithin(depth))
        {
            if (reader.NodeType is XmlNodeType.Text or XmlNodeType.CDATA or XmlNodeType.Whitespace or XmlNodeType.SignificantWhitespace)
            {
                cellText.Append(reader.Value);
            }

            if (cellText.Length > TaskListLimits.MaxCellLength)
            {
                throw TaskListLimits.CellTooLong();
            }
        }
    }

    public bool IsOn(string attribute) => this[attribute]?.Trim() is "1" or "true" or "on";

    /// <summary>Whether an element such as <c>strike</c> turns its property on, as it does unless its value says otherwise.</summary>
    public bool TurnsOn() => this["val"] is null || IsOn("val");

    public int? Integer(string attribute) => this[attribute] is { } text ? int.Parse(text, CultureInfo.InvariantCulture) : null;

    public double? Number(string attribute) => this[attribute] is { } text ? double.Parse(text, CultureInfo.InvariantCulture) : null;

    /// <summary>The id by which the current element refers to another part.</summary>
    public string? LinkId()
    {
        string? id = null;
        while (reader.MoveToNextAttribute())
        {
            if (reader.LocalName == "id")
            {
                id = reader.Value;
            }
        }

        reader.MoveToElement();
        return id;
    }

    public void Dispose()
    {
        reader.Dispose();
        source.Dispose();
    }

    private bool StepWithin(int depth)
    {
        if (reader.Depth == depth && reader.IsEmptyElement)
        {
            return false;
        }

        source.StartNode();
        if (!reader.Read())
        {
            return false;
        }

        if (reader.Depth > MaxDepth)
        {
            throw TaskListLimits.Exceeded(MaxDepth, "levels of XML", "save it again from a spreadsheet program");
        }

        return reader.Depth > depth;
    }

    /// <summary>The reader keeps every name that it meets.</summary>
    private sealed class LimitedNameTable : NameTable
    {
        private int count;

        public override string Add(string key) => Get(key) ?? Count(base.Add(key));

        public override string Add(char[] key, int start, int len) => Get(key, start, len) ?? Count(base.Add(key, start, len));

        private string Count(string newName)
        {
            count++;
            if (count > MaxNames)
            {
                throw TaskListLimits.Exceeded(MaxNames, "XML names", "save it again from a spreadsheet program");
            }

            return newName;
        }
    }
}
