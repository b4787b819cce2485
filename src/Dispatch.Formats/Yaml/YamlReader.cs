using Dispatch.Planning;
using YamlDotNet.Core;
using YamlDotNet.Core.Events;

namespace Dispatch.Formats.Yaml;

/// <summary>Builds a tree from the parser's events, with bounds on its depth, on its values and on what aliases may expand to.</summary>
internal sealed class YamlReader
{
    private const int MaxDepth = 32;
    private const string MergeKey = "<<";

    // Aliases may expand to this many characters, plus twice the length of the file.
    private const long BaseAliasCharacters = 1_000_000;

    private readonly Scanner scanner;
    private readonly Parser parser;
    private readonly Dictionary<AnchorName, (YamlValue Value, long ValueCount)> anchors = [];
    private long valueCount;
    private long aliasCharactersLeft;

    private YamlReader(string text)
    {
        scanner = new Scanner(new StringReader(text));
        parser = new Parser(scanner);
        aliasCharactersLeft = BaseAliasCharacters + (2L * text.Length);
    }

    public static YamlValue Read(string text)
    {
        ValueLimit.Check(ValueLimit.CountAtLeastInYaml(text));
        var reader = new YamlReader(text);
        try
        {
            return reader.ReadStream();
        }
        catch (YamlException error)
        {
            // The error is placed at the start of what was being read, which may be far above the mistake.
            var line = Math.Max(error.End.Line, reader.scanner.CurrentPosition.Line);
            throw Fault(line, $"malformed YAML: {Printable.Escape(error.Message)}{HintFor(text)}");
        }
        catch (Exception error) when (error is InvalidOperationException or ArgumentException)
        {
            // The scanner reports some unclosed brackets and bad escapes this way, with no position.
            throw Fault(reader.scanner.CurrentPosition.Line, "malformed YAML here or shortly before");
        }
    }

    private static InvalidInputException Fault(long line, string cause) => new($"line {line}", cause);

    /// <summary>Names what copying from a web page or a chat leaves in a file. The parser's own message does not.</summary>
    private static string HintFor(string text)
    {
        if (text.Contains('\u00A0'))
        {
            return " The file has no-break spaces; replace them with plain ones.";
        }

        return text.Contains("```", StringComparison.Ordinal) ? " Remove the lines with ```." : "";
    }

    private static YamlValue ValueOf(Scalar scalar)
    {
        var isUnquoted = scalar.Style == ScalarStyle.Plain;
        if (isUnquoted && scalar.Value is "" or "~" or "null" or "Null" or "NULL")
        {
            return new YamlNull(scalar.Start.Line);
        }

        return new YamlText(scalar.Start.Line, scalar.Value);
    }

    /// <summary>Applies YAML's merge key, whose value is a mapping or a list of mappings. Keys that are there already win.</summary>
    private static void MergeInto(OrderedDictionary<string, YamlValue> entries, YamlValue merged)
    {
        var sources = merged is YamlList list ? list.Items : [merged];
        foreach (var source in sources)
        {
            if (source is not YamlMap map)
            {
                throw Fault(source.Line, "only a mapping can be merged");
            }

            foreach (var (key, value) in map.Entries)
            {
                entries.TryAdd(key, value);
            }
        }
    }

    private YamlValue ReadStream()
    {
        YamlValue root = new YamlNull(Line: 1);
        parser.Consume<StreamStart>();
        while (parser.TryConsume<DocumentStart>(out _))
        {
            var document = ReadValue(depth: 0);
            if (document is not YamlNull)
            {
                if (root is not YamlNull)
                {
                    throw Fault(document.Line, "a second YAML document starts here; a file holds one");
                }

                root = document;
            }

            parser.Consume<DocumentEnd>();
        }

        return root;
    }

    private YamlValue ReadValue(int depth)
    {
        if (parser.TryConsume<AnchorAlias>(out var alias))
        {
            return Expand(alias);
        }

        var start = parser.Consume<NodeEvent>();
        var line = start.Start.Line;
        if (depth > MaxDepth)
        {
            throw Fault(line, $"is nested more than {MaxDepth} deep");
        }

        var valueCountBefore = valueCount;
        CountValues(1);
        var value = start switch
        {
            Scalar scalar => ValueOf(scalar),
            SequenceStart => ReadList(line, depth),
            _ => ReadMap(line, depth),
        };

        // An anchor is known only once its value is complete, so no value can hold itself.
        if (!start.Anchor.IsEmpty)
        {
            anchors[start.Anchor] = (value, valueCount - valueCountBefore);
        }

        return value;
    }

    private YamlValue Expand(AnchorAlias alias)
    {
        var line = alias.Start.Line;
        if (!anchors.TryGetValue(alias.Value, out var anchored))
        {
            throw Fault(line, $"the alias {Printable.Quote(alias.Value.Value)} names nothing that ends before it");
        }

        aliasCharactersLeft -= anchored.Value.Size;
        if (aliasCharactersLeft < 0)
        {
            throw Fault(line, "aliases expand to far more than the size of the file");
        }

        CountValues(anchored.ValueCount);
        return anchored.Value;
    }

    private void CountValues(long count)
    {
        valueCount += count;
        ValueLimit.Check(valueCount);
    }

    private YamlList ReadList(long line, int depth)
    {
        var items = new List<YamlValue>();
        while (!parser.TryConsume<SequenceEnd>(out _))
        {
            items.Add(ReadValue(depth + 1));
        }

        return new YamlList(line, items);
    }

    private YamlMap ReadMap(long line, int depth)
    {
        var entries = new OrderedDictionary<string, YamlValue>(StringComparer.Ordinal);
        while (!parser.TryConsume<MappingEnd>(out _))
        {
            var key = ReadValue(depth + 1);
            if (key is not YamlText name)
            {
                throw Fault(key.Line, "a key must be text");
            }

            var value = ReadValue(depth + 1);
            if (!entries.TryAdd(name.Text, value))
            {
                throw Fault(key.Line, $"{Printable.Quote(name.Text)} is given more than once");
            }
        }

        if (entries.Remove(MergeKey, out var merged))
        {
            MergeInto(entries, merged);
        }

        return new YamlMap(line, entries);
    }
}
