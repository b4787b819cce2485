namespace Dispatch.Formats.TaskLists.Vocabulary;

/// <summary>The headings that each <see cref="Column"/> goes by, in English, Dutch, German and French.</summary>
/// <remarks>Each is written as its <see cref="Words.Key"/>.</remarks>
internal static class ColumnHeadings
{
    private const string DateWords = "date day datum dag tag jour";
    private const string TimeWords = "time tijd tijdstip zeit uhrzeit zeitpunkt heure datetime dateandtime datumtijd dateheure dateetheure";
    private const string PlaceWords = "location place point ward room locatie plaats afdeling ort station lieu service";
    private const string NumberWords = "no nr number id ref nummer numero n";

    /// <summary>What may join two words, as in "heure de livraison" and "Bestellungsdatum".</summary>
    private const string Joints = "of de d du s";

    private const string RequestWords = """
        request requested order ordered created aanvraag bestel anforderung auftrag bestell demande commande
        """;

    private const string PickupWords = """
        pickup collection collect ophaal ophalen afhaal abhol abholung enlevement collecte ramassage retrait depart vertrek start
        """;

    private const string ReadyWords = "ready earliest release gereed klaar bereit bereitstellung disponibilite";

    private const string DeliveryWords = """
        dropoff delivery deliver aflever lever bezorg levering liefer lieferung zustell livraison arrivee
        """;

    private const string DeadlineWords = """
        deadline due latest required needed uiterste uiterlijke fallig falligkeit faelligkeit limite echeance
        """;

    /// <summary>Headings that always mean their column, whatever its cells hold.</summary>
    private static readonly Dictionary<string, Column> Standard = Index(new()
    {
        [Column.Id] = Words.Split("id taskid"),
        [Column.Pickup] = Words.Split("pickup from origin"),
        [Column.Dropoff] = Words.Split("dropoff to destination"),
        [Column.Load] = ["load"],
        [Column.Priority] = ["priority"],
        [Column.Date] = ["date"],
        [Column.RequestedAt] = Words.Split("requestedat requested release time"),
        [Column.ReadyAt] = Words.Split("readyat ready readytime"),
        [Column.Deadline] = Words.Split("deadline due dueat dueby duetime"),
        [Column.DeadlineDate] = ["duedate"],
        [Column.LoadSeconds] = ["loadseconds"],
        [Column.UnloadSeconds] = ["unloadseconds"],
    });

    /// <summary>Headings that mostly mean their column. They yield to a standard heading, and to cells of another kind.</summary>
    private static readonly Dictionary<string, Column> Usual = Index(new()
    {
        [Column.OrderNumber] =
        [
            .. Words.Split("order reference ref referentie kenmerk opdracht auftrag referenz commande"),
            .. Join("order task job request reference ref taak opdracht aanvraag bestel auftrag bestell commande demande", NumberWords),
        ],
        [Column.Pickup] =
        [
            .. Words.Split("source sender pickupfrom collectfrom van vanaf herkomst afzender von absender quelle de depuis origine"),
            .. Words.Split("expediteur provenance depart"),
            .. Join($"{PickupWords} from origin source van von", PlaceWords),
        ],
        [Column.Dropoff] =
        [
            .. Words.Split("dest target deliverto sendto shipto naar bestemming nach ziel empfanger a vers destinataire arrivee"),
            .. Join($"{DeliveryWords} to destination target naar ziel", PlaceWords),
        ],
        [Column.Load] =
        [
            .. Words.Split("loads qty quantity count items pieces aantal stuks lading"),
            .. Words.Split("anzahl menge stuck stueck ladung quantite qte nombre"),
        ],
        [Column.Priority] =
        [
            .. Words.Split("prio pri urgency urgent stat prioriteit urgentie spoed cito"),
            .. Words.Split("prioritat prioritaet dringlichkeit priorite urgence"),
            .. Join("priority urgency", "level code class order task"),
        ],
        [Column.Date] = Words.Split(DateWords),
        [Column.RequestedAt] =
        [
            .. Words.Split($"{TimeWords} timestamp ordered orderedat created createdat releasedat aangevraagd aangevraagdom besteld"),
            .. Words.Split("angefordert angefordertum bestellt demande demandea"),
            .. Join(RequestWords, TimeWords),
        ],
        [Column.RequestedDate] = [.. Join(RequestWords, DateWords), .. Words.Split("requestedon aangevraagdop angefordertam demandele")],
        [Column.ReadyAt] =
        [
            .. Words.Split("readyfrom readyby pickupat pickupafter collectat earliest earliestpickup notbefore available availableat"),
            .. Words.Split("availablefrom start gereed gereedom gereedvanaf klaar klaarom ophalen ophalenom bereit bereitab bereitum"),
            .. Words.Split("abholung abholbereit fruhestens fruehestens pret preta disponible auplustot enlevement"),
            .. Join($"{PickupWords} {ReadyWords}", TimeWords),
        ],
        [Column.ReadyDate] = [.. Join($"{PickupWords} {ReadyWords}", DateWords)],
        [Column.Deadline] =
        [
            .. Words.Split("deliverby deliverbefore deliveryby deliverydeadline neededby needby requiredby arriveby latest latestdelivery"),
            .. Words.Split("notafter uiterlijk uiterlijkom leverenvoor afleverenvoor frist fallig faellig falligum spatestens spaetestens"),
            .. Words.Split("liefertermin lieferfrist lieferungbis echeance limite delai auplustard alivreravant livreravant"),
            .. Join($"{DeliveryWords} {DeadlineWords}", TimeWords),
        ],
        [Column.DeadlineDate] = [.. Join($"{DeliveryWords} {DeadlineWords}", DateWords), .. Words.Split("dueon falligam")],
        [Column.LoadSeconds] = Words.Split("loadingseconds loadsecs laadseconden ladesekunden secondesdechargement"),
        [Column.UnloadSeconds] = Words.Split("unloadingseconds unloadsecs losseconden entladesekunden secondesdedechargement"),
    });

    private static readonly HashSet<string> PlainDates = [.. Words.Split(DateWords)];
    private static readonly HashSet<string> PlainTimes = [.. Words.Split(TimeWords)];

    private static readonly HashSet<string> Vague =
    [
        .. Words.Split("day dag tag jour start latest limite created available disponible ordered besteld bestellt angefordert"),
        .. Words.Split("aangevraagd demande gereed klaar bereit pret"),
    ];

    public static Column? FindStandard(string heading) => Find(Standard, heading);

    public static Column? FindUsual(string heading) => Find(Usual, heading);

    /// <summary>Whether the heading says "date", and not of what.</summary>
    public static bool IsPlainDate(string heading) => PlainDates.Contains(Words.Key(heading));

    /// <summary>Whether the heading says "time", and not of what.</summary>
    public static bool IsPlainTime(string heading) => PlainTimes.Contains(Words.Key(heading));

    /// <summary>Whether a heading of a time is as likely to stand over a count or a code, as "Ordered" and "Tag" are.</summary>
    public static bool IsVague(string heading) => Vague.Contains(Words.Key(heading));

    /// <summary>The column of a standard heading from which this one is a single slip of the keyboard, if any.</summary>
    public static Column? FindMistyped(string heading)
    {
        const int MinLetters = 4;
        foreach (var (known, column) in Standard)
        {
            if (known.Length >= MinLetters && Spelling.IsOneEditFrom(heading, known))
            {
                return column;
            }
        }

        return null;
    }

    /// <summary>Whether an unknown heading was so probably meant for the column that its cells do not matter.</summary>
    public static bool IsNearMiss(string heading, Column column)
    {
        var hasStandardName = FindStandard(column.Name()) == column;
        if (hasStandardName && Spelling.IsTypoOf(heading, column.Name()))
        {
            return true;
        }

        // Ignoring a heading such as "Deadline (local)" would send the tasks out at the wrong time.
        var affectsTiming = column is Column.ReadyAt or Column.Deadline or Column.Priority;
        var words = heading.Split(' ', '_', '-', '(');
        return affectsTiming && words.Any(word => FindStandard(word) == column);
    }

    private static Column? Find(Dictionary<string, Column> index, string heading) =>
        index.TryGetValue(Words.Key(heading), out var column) ? column : null;

    /// <summary>Each subject with each of the other words, in either order.</summary>
    private static IEnumerable<string> Join(string subjects, string others)
    {
        string[] joints = ["", .. Words.Split(Joints)];
        foreach (var subject in Words.Split(subjects))
        {
            foreach (var other in Words.Split(others))
            {
                foreach (var joint in joints)
                {
                    yield return subject + joint + other;
                    yield return other + joint + subject;
                }
            }
        }
    }

    private static Dictionary<string, Column> Index(Dictionary<Column, string[]> headingsOfColumn)
    {
        Dictionary<string, Column> index = [];
        foreach (var (column, headings) in headingsOfColumn)
        {
            foreach (var heading in headings.Distinct())
            {
                index.Add(heading, column);
            }
        }

        return index;
    }
}
