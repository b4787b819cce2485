using System.Text;
using System.Text.RegularExpressions;
using System.Xml;
using System.Xml.Linq;
using Dispatch.Planning;

namespace Dispatch.Formats.Maps.OpenTcs;

/// <summary>Reads XML without following anything that it refers to.</summary>
internal static partial class XmlText
{
    private const int MostDepth = 32;
    private const int DeclarationBytes = 200;

    // A DTD is skipped unread, so an entity that it defines is an error where it is used.
    private static readonly XmlReaderSettings Settings = new() { DtdProcessing = DtdProcessing.Ignore, XmlResolver = null };

    /// <summary>The text, if it is XML that declares a code page. Unicode is left to <see cref="TextDecoder"/>.</summary>
    public static string? DecodeAsDeclared(ReadOnlySpan<byte> bytes)
    {
        var declaration = Declaration().Match(Encoding.Latin1.GetString(bytes[..Math.Min(bytes.Length, DeclarationBytes)]));
        var name = declaration.Groups[1].Value;
        if (!declaration.Success || name.StartsWith("utf", StringComparison.OrdinalIgnoreCase))
        {
            return null;
        }

        try
        {
            var (writing, reading) = (EncoderFallback.ExceptionFallback, DecoderFallback.ExceptionFallback);
            var encoding = CodePagesEncodingProvider.Instance.GetEncoding(name, writing, reading);
            return (encoding ?? Encoding.GetEncoding(name, writing, reading)).GetString(bytes);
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
        text = text.AsSpan().TrimStart().StartsWith("<?xml") ? text.TrimStart() : text;
        try
        {
            CheckDepth(text);
            using var reader = XmlReader.Create(new StringReader(text), Settings);
            return XElement.Load(reader, LoadOptions.SetLineInfo);
        }
        catch (XmlException error)
        {
            var cause = error.Message.Length > 300 ? Printable.Excerpt(error.Message) : Printable.Escape(error.Message);
            throw new InvalidInputException($"line {Math.Max(error.LineNumber, 1)}", $"malformed XML: {cause}");
        }
    }

    /// <summary>The children of that name, in any namespace.</summary>
    public static IEnumerable<XElement> Children(this XElement parent, string name) =>
        parent.Elements().Where(child => child.Name.LocalName == name);

    /// <summary>The attribute's value; a blank one counts as absent.</summary>
    public static string? Text(this XElement element, string attribute) =>
        element.Attribute(attribute)?.Value is { } text && !string.IsNullOrWhiteSpace(text) ? text : null;

    public static string Place(this XElement element, string attribute) => $"line {((IXmlLineInfo)element).LineNumber}, {attribute}";

    private static void CheckDepth(string text)
    {
        using var reader = XmlReader.Create(new StringReader(text), Settings);
        while (reader.Read())
        {
            if (reader is { NodeType: XmlNodeType.Element, Depth: >= MostDepth })
            {
                throw new InvalidInputException($"line {((IXmlLineInfo)reader).LineNumber}", $"is nested more than {MostDepth} deep");
            }
        }
    }

    [GeneratedRegex("""^\s*<\?xml[^>]*\sencoding\s*=\s*["']([A-Za-z0-9._-]+)["']""")]
    private static partial Regex Declaration();
}
