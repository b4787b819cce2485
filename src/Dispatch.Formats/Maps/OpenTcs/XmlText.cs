using System.Text;
using System.Text.RegularExpressions;
using System.Xml;
using System.Xml.Linq;
using Dispatch.Planning;

namespace Dispatch.Formats.Maps.OpenTcs;

/// <summary>Reads XML without following anything that the XML refers to.</summary>
internal static partial class XmlText
{
    private const int MaxDepth = 32;
    private const int MaxAttributesOfElement = 10_000;
    private const int MaxDeclarationBytes = 200;
    private const int MaxParserMessageLength = 300;

    // A DTD is skipped unread, so any use of an entity that the DTD defines is an error.
    private static readonly XmlReaderSettings Settings = new() { DtdProcessing = DtdProcessing.Ignore, XmlResolver = null };

    /// <summary>The text, if it is XML that declares a code page. Unicode is left to <see cref="TextDecoder"/>.</summary>
    public static string? DecodeAsDeclared(ReadOnlySpan<byte> bytes)
    {
        var start = bytes[..Math.Min(bytes.Length, MaxDeclarationBytes)];
        var declaration = EncodingDeclaration().Match(Encoding.Latin1.GetString(start));
        var name = declaration.Groups["name"].Value;
        if (!declaration.Success || name.StartsWith("utf", StringComparison.OrdinalIgnoreCase))
        {
            return null;
        }

        try
        {
            return StrictEncoding(name).GetString(bytes);
        }
        catch (DecoderFallbackException error)
        {
            throw new InvalidInputException($"byte {Math.Max(error.Index, 0)}", $"is not valid {name} text, which the file declares");
        }
        catch (Exception error) when (error is ArgumentException or NotSupportedException)
        {
            throw new InvalidInputException("line 1", $"the encoding {Printable.Quote(name)} is not known; save the file as UTF-8");
        }
    }

    public static XElement Parse(string text)
    {
        ValueLimit.Check(ValueLimit.CountInXml(text));
        CheckAttributeCounts(text);

        // The parser allows nothing before a declaration, not even a blank line.
        if (text.AsSpan().TrimStart().StartsWith("<?xml"))
        {
            text = text.TrimStart();
        }

        try
        {
            CheckDepth(text);
            using var reader = XmlReader.Create(new StringReader(text), Settings);
            return XElement.Load(reader, LoadOptions.SetLineInfo);
        }
        catch (XmlException error)
        {
            var isTooLong = error.Message.Length > MaxParserMessageLength;
            var cause = isTooLong ? Printable.Excerpt(error.Message) : Printable.Escape(error.Message);
            throw new InvalidInputException($"line {Math.Max(error.LineNumber, 1)}", $"malformed XML: {cause}");
        }
    }

    /// <summary>The children of that name, in any namespace.</summary>
    public static IEnumerable<XElement> Children(this XElement parent, string name) =>
        parent.Elements().Where(child => child.Name.LocalName == name);

    /// <summary>The attribute's value, or null if the attribute is absent or blank.</summary>
    public static string? Text(this XElement element, string attribute)
    {
        var text = element.Attribute(attribute)?.Value;
        return string.IsNullOrWhiteSpace(text) ? null : text;
    }

    /// <summary>The attribute's value, trimmed and in capitals, for comparing with a fixed word.</summary>
    public static string? Keyword(this XElement element, string attribute) => element.Text(attribute)?.Trim().ToUpperInvariant();

    public static int LineNumber(this XElement element) => ((IXmlLineInfo)element).LineNumber;

    /// <summary>An encoding that throws at an invalid byte, instead of replacing the byte.</summary>
    private static Encoding StrictEncoding(string name)
    {
        var encoderFallback = EncoderFallback.ExceptionFallback;
        var decoderFallback = DecoderFallback.ExceptionFallback;
        var codePage = CodePagesEncodingProvider.Instance.GetEncoding(name, encoderFallback, decoderFallback);
        return codePage ?? Encoding.GetEncoding(name, encoderFallback, decoderFallback);
    }

    /// <summary>The parser's time grows with the square of an element's attributes, so they are counted beforehand.</summary>
    private static void CheckAttributeCounts(ReadOnlySpan<char> text)
    {
        foreach (var tag in text.Split('<'))
        {
            var isComment = text[tag].StartsWith('!');
            if (!isComment && text[tag].Count('=') > MaxAttributesOfElement)
            {
                var line = text[..tag.Start].Count('\n') + 1;
                throw new InvalidInputException($"line {line}", $"has more than the limit of {MaxAttributesOfElement} attributes");
            }
        }
    }

    private static void CheckDepth(string text)
    {
        using var reader = XmlReader.Create(new StringReader(text), Settings);
        while (reader.Read())
        {
            if (reader.NodeType == XmlNodeType.Element && reader.Depth >= MaxDepth)
            {
                throw new InvalidInputException($"line {((IXmlLineInfo)reader).LineNumber}", $"is nested more than {MaxDepth} deep");
            }
        }
    }

    [GeneratedRegex("""^\s*<\?xml[^>]*\sencoding\s*=\s*["'](?<name>[A-Za-z0-9._-]+)["']""")]
    private static partial Regex EncodingDeclaration();
}
