using System.Globalization;
using System.Text;
using Dispatch.Formats.TaskLists;
using Dispatch.Planning;
using Dispatch.Planning.Tours;

namespace Dispatch.Formats.Tests.TaskLists;

public class SpellingPropertyTests
{
    private const int Seeds = 1500;

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_list_in_any_mix_of_spellings_gives_the_tasks_of_the_clean_one_or_a_fault(bool isWorkbook)
    {
        var listsRead = 0;
        for (var seed = 0; seed < Seeds; seed++)
        {
            var random = new Random(seed);
            var orders = Enumerable.Range(0, random.Next(1, 6)).Select(_ => Order.Draw(random)).ToList();
            var expected = Meanings(Lists.Read(Clean(orders)));
            var writer = new ListWriter(random, isWorkbook);
            TaskListReading list;
            try
            {
                list = Lists.Read(writer.Write(orders));
            }
            catch (InvalidInputException refusal)
            {
                // The only doubt that the writer leaves is the order of day and month.
                Assert.True(refusal.Faults.All(fault => fault.Cause.Contains("dateOrder")), $"Seed {seed}: {refusal.Message}");
                continue;
            }

            listsRead++;
            Assert.True(expected.SequenceEqual(Meanings(list)), $"Seed {seed}: {string.Join('\n', expected.Concat(Meanings(list)))}");
            Assert.True(writer.OtherRows == list.LeftOut.Count, $"Seed {seed}: {string.Join('\n', list.LeftOut)}");
        }

        Assert.InRange(listsRead, Seeds * 3 / 4, Seeds - 1);
    }

    private static List<ListedTask> Meanings(TaskListReading list) => [.. list.Tasks.Select(Meaning)];

    /// <summary>The id of a row without times also follows from a dated title, which the clean list lacks.</summary>
    private static ListedTask Meaning(ListedTask task) => task with { Row = 0, Id = task.HasTimes() ? task.Id : "" };

    private static string Clean(List<Order> orders)
    {
        var text = new StringBuilder("pickup,dropoff,load,priority,requestedAt,readyAt,deadline,loadSeconds\n");
        foreach (var order in orders)
        {
            text.Append(CultureInfo.InvariantCulture, $"{order.Pickup},{order.Dropoff},{order.Load},{order.Priority},");
            text.Append(CultureInfo.InvariantCulture, $"{order.Times[0]:s},{order.Times[1]:s},{order.Times[2]:s},{order.LoadSeconds}\n");
        }

        return text.ToString();
    }
}

/// <summary>What a row of a list is to say.</summary>
/// <param name="Times">When it is requested, ready and due, by the local clock.</param>
internal sealed record Order(string Pickup, string Dropoff, int Load, Priority Priority, DateTime?[] Times, double? LoadSeconds)
{
    public static Order Draw(Random random)
    {
        string[] places = [.. Lists.Annex.Site.Nodes.Select(node => node.Id)];
        random.Shuffle(places);

        // Between seven in the morning and midnight, no clock change is in the way.
        var start = new DateTime(2030, 2, 1, 7, 0, 0).AddDays(random.Next(330)).AddMinutes(random.Next(600));
        var times = new DateTime?[3];
        for (var i = 0; i < times.Length; i++)
        {
            times[i] = random.Next(4) == 0 ? null : start.AddMinutes((120 * i) + random.Next(120));
        }

        double? seconds = random.Next(2) == 0 ? null : random.Next(400) / 4.0;
        return new Order(places[0], places[1], random.Next(1, 4), (Priority)random.Next(3), times, seconds);
    }
}
