using System.Globalization;
using System.Text;
using Dispatch.Planning.Tours;

namespace Dispatch.Formats.Tests.TaskLists;

/// <summary>Writes orders as a CSV file or a workbook, in a random mix of the spellings that the manual allows.</summary>
internal sealed class ListWriter(Random random, bool isWorkbook)
{
    private static readonly string[] WholeTimeHeadings =
        ["Requested|Aangevraagd|Angefordert|Demandé à", "Ready|Gereed om|Bereit ab|Prêt à", "Deliver by|Uiterlijk|Frist|Échéance"];

    private static readonly string[] DateHeadings =
        ["Order date|Besteldatum|Date de demande", "Ready date|Ophaaldatum|Abholdatum", "Due date|Lieferdatum|Date de livraison"];

    private static readonly string[] TimeHeadings =
        ["Order time|Besteltijd|Heure de demande", "Ready time|Ophaaltijd|Abholzeit", "Due time|Lieferzeit|Heure de livraison"];

    private static readonly string[] MonthsByLanguage =
    [
        "January February March April May June July August September October November December",
        "Jan Feb Mar Apr May Jun Jul Aug Sept Oct Nov Dec",
        "januari februari maart april mei juni juli augustus september oktober november december",
        "Jan. Feb. März Apr. Mai Juni Juli Aug. Sep. Okt. Nov. Dez.",
        "janv. févr. mars avr. mai juin juil. août sept. oct. nov. déc.",
    ];

    private static readonly string[] WeekdaysByLanguage =
        ["Sun Mon Tue Wed Thu Fri Sat", "zo ma di wo do vr za", "So., Mo., Di., Mi., Do., Fr., Sa.,", "dim. lun. mar. mer. jeu. ven. sam."];

    private readonly Xlsx book = new() { IsStrict = random.Next(3) == 0, CountsFrom1904 = random.Next(3) == 0 };
    private readonly bool isMonthFirst = random.Next(3) == 0;

    /// <summary>How many titles, repeated headers and totals were written.</summary>
    public int OtherRows { get; private set; }

    public byte[] Write(List<Order> orders)
    {
        var columns = Columns().ToArray();
        random.Shuffle(columns);
        var header = columns.Select(column => Recase(Pick(column.Headings))).ToArray();
        List<string[]> rows = [];
        MaybeAdd(rows, ["Deliveries, week 5"]);
        rows.Add(header);
        foreach (var order in orders)
        {
            rows.Add([.. columns.Select(column => column.Write(order))]);
            MaybeAdd(rows, header);
            if (random.Next(6) == 0)
            {
                rows.Add([""]);
            }
        }

        MaybeAdd(rows, [Pick("Total|Totaal:|Summe|Grand total"), "", "12"]);
        return isWorkbook ? book.Sheet(string.Concat(rows.Select(Xlsx.Row))).ToBytes() : ToText(rows);
    }

    private static string Format(DateTime time, string format) => time.ToString(format, CultureInfo.InvariantCulture);

    private IEnumerable<(string Headings, Func<Order, string> Write)> Columns()
    {
        yield return ("Pick-up|From|Van|Von|De|Pickup location", order => Place(order.Pickup));
        yield return ("drop_off|To|Naar|Nach|Vers|Deliver to", order => Place(order.Dropoff));
        yield return ("Load|Qty|Aantal|Menge|Quantité", order => order.Load == 1 && Toss() ? "" : Number(order.Load));
        yield return ("Priority|Urgency|Prioriteit|Priorität|Priorité", order => Recase(Pick(WordsFor(order.Priority))));
        yield return ("Load seconds|loadSeconds", order => order.LoadSeconds is { } seconds ? Number(seconds) : "");
        var hasOneDateColumn = random.Next(4) == 0;
        if (hasOneDateColumn)
        {
            yield return ("Date|Datum|Jour", order => Spell(order.Times.Max(), DateCell));
        }

        foreach (var i in Enumerable.Range(0, WholeTimeHeadings.Length))
        {
            if (hasOneDateColumn)
            {
                yield return (WholeTimeHeadings[i], order => Spell(order.Times[i], Toss() ? TimeCell : MomentCell));
            }
            else if (Toss())
            {
                yield return (WholeTimeHeadings[i], order => Spell(order.Times[i], MomentCell));
            }
            else
            {
                yield return (DateHeadings[i], order => Spell(order.Times[i], DateCell));
                yield return (TimeHeadings[i], order => Spell(order.Times[i], TimeCell));
            }
        }

        static string Spell(DateTime? time, Func<DateTime, string> write) => time is null ? "" : write(time.Value);
    }

    private static string WordsFor(Priority priority) => priority switch
    {
        Priority.Stat => "stat|Cito|sofort|immédiat|STAT!",
        Priority.Urgent => "urgent|Spoed|ASAP|dringend|haute|High",
        _ => "|routine|Normal|normaal|niedrig|non-urgent",
    };

    private string Place(string id)
    {
        if (isWorkbook && double.TryParse(id, CultureInfo.InvariantCulture, out var number) && Toss())
        {
            return book.Number(number, id.EndsWith('0') ? "0.00" : "General");
        }

        var spelt = Recase(id.Replace("-", Pick("-| |_| - ")).Replace(" ", Pick(" |  |\u00A0")));
        return isWorkbook && Toss() ? book.Shared($"<t>{spelt}</t>") : spelt;
    }

    private string Number(double value)
    {
        if (isWorkbook && Toss())
        {
            return book.Number(value, Pick("General|0.00|#,##0.000|0.0#_)"));
        }

        return value.ToString(Pick("G|0.00"), CultureInfo.InvariantCulture).Replace(".", Pick(".|,"));
    }

    private string MomentCell(DateTime time)
    {
        if (isWorkbook && Toss())
        {
            var format = Pick("m/d/yy h:mm|dd\\.mm\\.yyyy\\ hh:mm:ss|[$-413]d mmmm yyyy h:mm AM/PM;@");
            return Toss() ? book.Date(time, format) : book.Iso(Format(time, "s"), format);
        }

        var utc = TimeZoneInfo.ConvertTimeToUtc(time, Lists.Amsterdam.TimeZone);
        return random.Next(8) switch
        {
            0 => Format(utc, Pick("yyyy-MM-ddTHH:mm:ssZ|yyyy-MM-dd HH:mm 'UTC'")),
            1 => Format(time, Pick("s|yyyyMMddHHmm")),
            _ => DateText(time) + Pick(" |, | at | om | à ") + TimeText(time),
        };
    }

    private string DateCell(DateTime time) => isWorkbook && Toss() ? book.Date(time.Date, Pick("m/d/yy|dddd d mmm yyyy")) : DateText(time);

    private string TimeCell(DateTime time) =>
        isWorkbook && Toss() ? book.Number(time.TimeOfDay.TotalDays, Pick("h:mm|[h]:mm:ss|h:mm AM/PM")) : TimeText(time);

    private string TimeText(DateTime time) => Format(time, Pick(@"HH:mm|H:mm:ss|H.mm|h:mm tt|H\hmm|H\umm|HH:mm 'Uhr'|H.mm 'uur'"));

    private string DateText(DateTime time)
    {
        var month = Pick(MonthsByLanguage).Split(' ')[time.Month - 1];
        var numbers = isMonthFirst ? "M/d/yyyy|MM-dd-yy" : "d/M/yyyy|dd-MM-yy";
        var date = Format(time, Pick($"yyyy-MM-dd|yyyy/M/d|dd.MM.yyyy|{numbers}|d '{month}' yyyy|d. '{month}' yy|'{month}' d, yyyy"));
        return random.Next(5) == 0 ? $"{Pick(WeekdaysByLanguage).Split(' ')[(int)time.DayOfWeek]} {date}" : date;
    }

    private byte[] ToText(List<string[]> rows)
    {
        var delimiter = Pick([",", ";", "\t", "|"]);
        var lines = rows.Select(row => string.Join(delimiter, row.Select(Quote)));
        var encoding = Pick([Encoding.UTF8, Encoding.Unicode, Encoding.BigEndianUnicode, Encoding.Latin1]);
        byte[] mark = Toss() ? encoding.GetPreamble() : [];
        return [.. mark, .. encoding.GetBytes(string.Join(Pick(["\n", "\r\n", "\r"]), lines))];
    }

    private string Quote(string cell) => cell.Contains(',') || Toss() ? $"\"{cell}\"" : $" {cell}";

    private void MaybeAdd(List<string[]> rows, string[] otherRow)
    {
        if (random.Next(4) == 0)
        {
            rows.Add(otherRow);
            OtherRows++;
        }
    }

    private string Recase(string text) => Pick([text, text.ToUpperInvariant(), text.ToLowerInvariant()]);

    private bool Toss() => random.Next(2) == 0;

    private string Pick(string choices) => Pick(choices.Split('|'));

    private T Pick<T>(T[] choices) => choices[random.Next(choices.Length)];
}
