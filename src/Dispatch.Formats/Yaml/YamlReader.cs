using Dispatch.Planning;
using YamlDotNet.Core;
using YamlDotNet.Core.Events;

namespace Dispatch.Formats.Yaml;

/// <summary>Builds a tree from the parser's events, with bounds on its depth and on what aliases may expand to.</summary>
internal sealed class YamlReader
{
    private const int MostDepth = 32;
    private const string MergeKey = "<<";

    private readonly Scanner scanner;
    private readonly Parser parser;
    private readonly Dictionary<AnchorName, YamlValue> anchors = [];
    private long aliasBudget;

    private YamlReader(string text)
    {
        scanner = new Scanner(new StringReader(text));
        parser = new Parser(scanner);
        aliasBudget = 1_000_000 + (2L * text.Length);
    }

    public static YamlValue Read(string text)
    {
        var reader = new YamlReader(text);
        try
        {
            return reader.ReadStream();
        }
        catch (YamlException error)
        {
            // The error is placed at the start of what was being read, which may be far above the mistake.
            throw Fault(
                Math.Max(error.End.Line, reader.scanner.CurrentPosition.Line), $"malformed YAML: {Printable.Escape(error.Message)}");
        }
        catch (Exception error) when (error is InvalidOperationException or ArgumentException)
        {
            // The scanner reports some unclosed brackets and bad escapes this way, with no position.
            throw Fault(reader.scanner.CurrentPosition.Line, "malformed YAML here or shortly before");
        }
    }

    private static InvalidInputException Fault(long line, string cause) => new($"line {line}", cause);

    private YamlValue ReadStream()
    {
        YamlValue root = new YamlNull(1);
        parser.Consume<StreamStart>();
        while (parser.TryConsume<DocumentStart>(out _))
        {
            if (ReadValue(depth: 0) is not YamlNull and var document)
            {
                root = root is YamlNull ? document : throw Fault(document.Line, "a second YAML document starts here; a file holds one");
            }

            parser.Consume<DocumentEnd>();
        }

        return root;
    }

    private YamlValue ReadValue(int depth)
    {
        if (parser.TryConsume<AnchorAlias>(out var alias))
        {
            return Resolve(alias);
        }

        var start = parser.Consume<NodeEvent>();
        var line = start.Start.Line;
        YamlValue value = start switch
        {
            _ when depth > MostDepth => throw Fault(line, $"is nested more than {MostDepth} deep"),
            Scalar { Style: ScalarStyle.Plain, Value: "" or "~" or "null" or "Null" or "NULL" } => new YamlNull(line),
            Scalar scalar => new YamlText(line, scalar.Value),
            SequenceStart => ReadList(line, depth),
            _ => ReadMap(line, depth),
        };

        // An anchor is known only once its value is complete, so no value can hold itself.
        if (!start.Anchor.IsEmpty)
        {
            anchors[start.Anchor] = value;
        }

        return value;
    }

    private YamlValue Resolve(AnchorAlias alias)
    {
        var value = anchors.GetValueOrDefault(alias.Value)
            ?? throw Fault(alias.Start.Line, $"the alias {Printable.Quote(alias.Value.Value)} names nothing that ends before it");
        aliasBudget -= value.Size;
        return aliasBudget >= 0 ? value : throw Fault(alias.Start.Line, "aliases expand to far more than the size of the file");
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
            var name = (key as YamlText)?.Text ?? throw Fault(key.Line, "a key must be text");
            if (!entries.TryAdd(name, ReadValue(depth + 1)))
            {
                throw Fault(key.Line, $"{Printable.Quote(name)} is given more than once");
            }
        }

        if (entries.Remove(MergeKey, out var merged))
        {
            foreach (var source in (merged as YamlList)?.Items ?? [merged])
            {
                foreach (var (name, value) in (source as YamlMap ?? throw Fault(source.Line, "only a mapping can be merged")).Entries)
                {
                    entries.TryAdd(name, value);
                }
            }
        }

        return new YamlMap(line, entries);
    }
}
