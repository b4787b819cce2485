namespace Dispatch.Service.Tests;

public enum Db
{
    Sqlite,
    Postgres,
}

public sealed class BothDatabases() : TheoryData<Db>(Db.Sqlite, Db.Postgres);
