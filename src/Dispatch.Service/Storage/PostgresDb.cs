using Microsoft.EntityFrameworkCore;

namespace Dispatch.Service.Storage;

/// <summary>The model on PostgreSQL. EF finds a database's migrations by the type of its context, so each has a type of its own.</summary>
internal sealed class PostgresDb(DbContextOptions<PostgresDb> options) : DispatchDb(options);
