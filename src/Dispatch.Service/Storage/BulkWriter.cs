using Dispatch.Fleet.Rows;
using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Metadata;
using Npgsql;

namespace Dispatch.Service.Storage;

/// <summary>Writes any number of one table's rows to PostgreSQL in one statement, as an array for each column.</summary>
/// <remarks>
/// The statement is made from the EF model. EF's own saving would cost a statement, and the change tracker's work, for each row.
/// </remarks>
internal sealed class BulkWriter
{
    private readonly IProperty[] columns;
    private readonly string insertSql;
    private readonly string upsertSql;

    public BulkWriter(IEntityType table)
    {
        columns = [.. table.GetProperties()];

        // Such as: INSERT INTO "zones" ("id", "blocked") SELECT * FROM unnest($1::text[], $2::boolean[])
        var arrays = string.Join(", ", columns.Select(ArrayParameterOf));
        insertSql = $"INSERT INTO \"{table.GetTableName()}\" ({NamesOf(columns)}) SELECT * FROM unnest({arrays})";

        // Followed by: ON CONFLICT ("id") DO UPDATE SET "blocked" = excluded."blocked"
        var key = NamesOf(table.FindPrimaryKey()!.Properties);
        var otherColumns = columns.Where(column => !column.IsPrimaryKey());
        var updates = string.Join(", ", otherColumns.Select(UpdateOf));
        upsertSql = $"{insertSql} ON CONFLICT ({key}) DO UPDATE SET {updates}";
    }

    /// <param name="areNew">True if none of the rows is in the table yet. Otherwise they replace those with the same key.</param>
    public NpgsqlBatchCommand CreateCommand(IReadOnlyList<Row> rows, bool areNew)
    {
        var command = new NpgsqlBatchCommand(areNew ? insertSql : upsertSql);
        foreach (var column in columns)
        {
            command.Parameters.Add(new NpgsqlParameter { Value = ValuesOf(column, rows) });
        }

        return command;
    }

    /// <summary>One column's values in the form in which they are stored, such as JSON text or an enum's name.</summary>
    private static Array ValuesOf(IProperty column, IReadOnlyList<Row> rows)
    {
        var getter = column.GetGetter();
        var converter = column.GetTypeMapping().Converter;
        var values = Array.CreateInstance(converter?.ProviderClrType ?? column.ClrType, rows.Count);
        for (var index = 0; index < rows.Count; index++)
        {
            var value = getter.GetClrValue(rows[index]);
            if (converter is not null)
            {
                value = converter.ConvertToProvider(value);
            }

            values.SetValue(value, index);
        }

        return values;
    }

    private static string ArrayParameterOf(IProperty column, int index) => $"${index + 1}::{column.GetColumnType()}[]";

    private static string UpdateOf(IProperty column) => $"{NameOf(column)} = excluded.{NameOf(column)}";

    private static string NameOf(IProperty column) => $"\"{column.GetColumnName()}\"";

    private static string NamesOf(IEnumerable<IProperty> properties) => string.Join(", ", properties.Select(NameOf));
}
