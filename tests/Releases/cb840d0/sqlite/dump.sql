PRAGMA foreign_keys=OFF;
BEGIN TRANSACTION;
CREATE TABLE IF NOT EXISTS "__EFMigrationsHistory" (
    "migration_id" TEXT NOT NULL CONSTRAINT "pk___ef_migrations_history" PRIMARY KEY,
    "product_version" TEXT NOT NULL
);
INSERT INTO __EFMigrationsHistory VALUES('20261221052938_Initial','10.0.15');
INSERT INTO __EFMigrationsHistory VALUES('20261221054558_Learning','10.0.15');
INSERT INTO __EFMigrationsHistory VALUES('20261221060550_Assignments','10.0.15');
INSERT INTO __EFMigrationsHistory VALUES('20261221060723_ZoneMemory','10.0.15');
INSERT INTO __EFMigrationsHistory VALUES('20261221064437_Operations','10.0.15');
INSERT INTO __EFMigrationsHistory VALUES('20261221101044_BatteriesAndVehicles','10.0.15');
CREATE TABLE IF NOT EXISTS "events" (
    "number" INTEGER NOT NULL CONSTRAINT "pk_events" PRIMARY KEY,
    "type" TEXT NOT NULL,
    "at" INTEGER NOT NULL,
    "task" TEXT NULL,
    "robot" TEXT NULL,
    "zone" TEXT NULL,
    "node" TEXT NULL,
    "detail" TEXT NULL,
    "revision" INTEGER NOT NULL
, "actor" TEXT NULL, "actor_role" TEXT NULL, "ward" TEXT NULL);
INSERT INTO events VALUES(1,'site.replaced',1798113376714,NULL,NULL,NULL,NULL,'recorded',1,NULL,NULL,NULL);
INSERT INTO events VALUES(2,'key.created',1798113379039,NULL,NULL,NULL,NULL,'second-admin: admin',3,'first-admin','Admin',NULL);
INSERT INTO events VALUES(3,'key.created',1798113379145,NULL,NULL,NULL,NULL,'staff: staff',4,'first-admin','Admin',NULL);
INSERT INTO events VALUES(4,'key.created',1798113379165,NULL,NULL,NULL,NULL,'viewer: viewer',5,'first-admin','Admin',NULL);
INSERT INTO events VALUES(5,'key.created',1798113379179,NULL,NULL,NULL,NULL,'ward: ward 2-north',6,'first-admin','Admin',NULL);
INSERT INTO events VALUES(6,'key.created',1798113379199,NULL,NULL,NULL,NULL,'robot: robot near',7,'first-admin','Admin',NULL);
INSERT INTO events VALUES(7,'key.created',1798113379215,NULL,NULL,NULL,NULL,'gateway: robot',8,'first-admin','Admin',NULL);
INSERT INTO events VALUES(8,'key.created',1798113379232,NULL,NULL,NULL,NULL,'sensor: sensor',9,'first-admin','Admin',NULL);
INSERT INTO events VALUES(9,'key.created',1798113379253,NULL,NULL,NULL,NULL,'revoked: staff',10,'first-admin','Admin',NULL);
INSERT INTO events VALUES(10,'key.revoked',1798113379277,NULL,NULL,NULL,NULL,'revoked',11,'first-admin','Admin',NULL);
INSERT INTO events VALUES(11,'site.replaced',1798113379313,NULL,NULL,NULL,NULL,'St. Élise''s',12,'first-admin','Admin',NULL);
INSERT INTO events VALUES(12,'webhook.created',1798113379357,NULL,NULL,NULL,NULL,'working',13,'first-admin','Admin',NULL);
INSERT INTO events VALUES(13,'webhook.created',1798113379427,NULL,NULL,NULL,NULL,'failing',14,'first-admin','Admin',NULL);
INSERT INTO events VALUES(14,'webhook.created',1798113379444,NULL,NULL,NULL,NULL,'removed',15,'first-admin','Admin',NULL);
INSERT INTO events VALUES(15,'webhook.deleted',1798113379456,NULL,NULL,NULL,NULL,'removed',16,'first-admin','Admin',NULL);
INSERT INTO events VALUES(16,'robot.registered',1798113379563,NULL,'offline',NULL,'offline-store',NULL,17,'first-admin','Admin',NULL);
INSERT INTO events VALUES(18,'task.queued',1798113380151,'offline',NULL,NULL,'offline-store',NULL,19,'first-admin','Admin',NULL);
INSERT INTO events VALUES(19,'task.loaded',1798113380673,'offline','offline',NULL,'offline-store',NULL,21,'first-admin','Admin',NULL);
INSERT INTO events VALUES(21,'task.queued',1798113380791,'pinned-to-offline',NULL,NULL,'offline-store',NULL,23,'first-admin','Admin',NULL);
INSERT INTO events VALUES(22,'task.pinned',1798113380808,'pinned-to-offline','offline',NULL,NULL,NULL,24,'first-admin','Admin',NULL);
INSERT INTO events VALUES(23,'task.assigned',1798113380808,'pinned-to-offline','offline',NULL,'offline-store',NULL,24,'first-admin','Admin',NULL);
INSERT INTO events VALUES(24,'robot.offline',1798113381795,NULL,'offline',NULL,'offline-store',NULL,27,NULL,NULL,NULL);
INSERT INTO events VALUES(25,'task.queued',1798113381795,'pinned-to-offline','offline',NULL,'offline-store',NULL,27,NULL,NULL,NULL);
INSERT INTO events VALUES(27,'alert.raised',1798113386659,NULL,'offline',NULL,'offline-store','Alert 26, robotOffline: Robot ''offline'' fell silent at ''offline-store''.',31,NULL,NULL,NULL);
INSERT INTO events VALUES(29,'alert.raised',1798113386659,'offline','offline',NULL,'offline-store','Alert 28, loadStuck: The load of task ''offline'' is on board robot ''offline'', last heard at ''offline-store''.',31,NULL,NULL,NULL);
INSERT INTO events VALUES(30,'robot.registered',1798113387101,NULL,'stalled',NULL,'stalled-store',NULL,32,'first-admin','Admin',NULL);
INSERT INTO events VALUES(32,'task.queued',1798113387783,'stalled',NULL,NULL,'stalled-store',NULL,35,'first-admin','Admin',NULL);
INSERT INTO events VALUES(34,'alert.raised',1798113388211,'pinned-to-offline','offline',NULL,'offline-store','Alert 33, pinnedRobotUnavailable: Task ''pinned-to-offline'' is held up. It is pinned to robot ''offline'', which is not available.',38,NULL,NULL,NULL);
INSERT INTO events VALUES(35,'task.assigned',1798113389382,'stalled','stalled',NULL,'stalled-store',NULL,40,NULL,NULL,NULL);
INSERT INTO events VALUES(36,'task.loaded',1798113389487,'stalled','stalled',NULL,'stalled-store',NULL,41,'first-admin','Admin',NULL);
INSERT INTO events VALUES(37,'robot.stalled',1798113391176,NULL,'stalled',NULL,'stalled-store',NULL,44,NULL,NULL,NULL);
INSERT INTO events VALUES(39,'alert.raised',1798113391191,NULL,'stalled',NULL,'stalled-store','Alert 38, robotStalled: Robot ''stalled'' has stalled at ''stalled-store'', and reports no blockage.',45,NULL,NULL,NULL);
INSERT INTO events VALUES(41,'alert.raised',1798113391191,'stalled','stalled',NULL,'stalled-store','Alert 40, loadStuck: The load of task ''stalled'' is on board robot ''stalled'', last heard at ''stalled-store''.',45,NULL,NULL,NULL);
INSERT INTO events VALUES(43,'zone.blocked',1798113398089,NULL,NULL,'door',NULL,NULL,51,'sensor','Sensor',NULL);
INSERT INTO events VALUES(45,'zone.cleared',1798113398253,NULL,NULL,'door',NULL,NULL,52,'sensor','Sensor',NULL);
INSERT INTO events VALUES(47,'zone.blocked',1798113398276,NULL,NULL,'door',NULL,NULL,53,'sensor','Sensor',NULL);
INSERT INTO events VALUES(49,'zone.cleared',1798113398283,NULL,NULL,'door',NULL,NULL,54,'sensor','Sensor',NULL);
INSERT INTO events VALUES(51,'zone.blocked',1798113398300,NULL,NULL,'door',NULL,NULL,55,'sensor','Sensor',NULL);
INSERT INTO events VALUES(53,'zone.cleared',1798113398344,NULL,NULL,'door',NULL,NULL,57,'sensor','Sensor',NULL);
INSERT INTO events VALUES(55,'zone.blocked',1798113398359,NULL,NULL,'door',NULL,NULL,58,'sensor','Sensor',NULL);
INSERT INTO events VALUES(57,'zone.cleared',1798113398377,NULL,NULL,'door',NULL,NULL,59,'sensor','Sensor',NULL);
INSERT INTO events VALUES(59,'zone.blocked',1798113398395,NULL,NULL,'works',NULL,NULL,60,'sensor','Sensor',NULL);
INSERT INTO events VALUES(64,'zone.closed',1798113398460,NULL,NULL,'works',NULL,'Until 2026-12-24 12:56:38Z: floor repairs',65,'staff','Staff',NULL);
INSERT INTO events VALUES(65,'zone.closed',1798113398484,NULL,NULL,'closed:repair-hall~ward',NULL,'Until 2026-12-24 12:56:38Z: wet paint',66,'staff','Staff',NULL);
INSERT INTO events VALUES(66,'zone.reopened',1798113398503,NULL,NULL,'closed:repair-hall~ward',NULL,NULL,67,'staff','Staff',NULL);
INSERT INTO events VALUES(67,'robot.registered',1798113398534,NULL,'near',NULL,'pharmacy',NULL,69,'first-admin','Admin',NULL);
INSERT INTO events VALUES(68,'robot.registered',1798113398575,NULL,'far',NULL,'lab',NULL,70,'first-admin','Admin',NULL);
INSERT INTO events VALUES(70,'task.queued',1798113398592,'delivered',NULL,NULL,'pharmacy',NULL,71,'ward','Ward','2-north');
INSERT INTO events VALUES(72,'task.queued',1798113398880,'delivered-late',NULL,NULL,'pharmacy',NULL,73,'first-admin','Admin',NULL);
INSERT INTO events VALUES(73,'task.assigned',1798113399272,'delivered-late','near',NULL,'pharmacy',NULL,76,NULL,NULL,NULL);
INSERT INTO events VALUES(74,'task.assigned',1798113399272,'delivered','near',NULL,'pharmacy',NULL,76,NULL,NULL,'2-north');
INSERT INTO events VALUES(75,'task.late',1798113399308,'delivered-late','near',NULL,NULL,'It is expected to miss its deadline of 2026-12-24 11:56:39Z.',77,NULL,NULL,NULL);
INSERT INTO events VALUES(76,'task.loaded',1798113399981,'delivered','near',NULL,'pharmacy',NULL,79,'robot','Robot','2-north');
INSERT INTO events VALUES(77,'task.loaded',1798113400010,'delivered-late','near',NULL,'pharmacy',NULL,80,'robot','Robot',NULL);
INSERT INTO events VALUES(78,'task.delivered',1798113400068,'delivered','near',NULL,'ward',NULL,82,'robot','Robot','2-north');
INSERT INTO events VALUES(79,'task.delivered',1798113400090,'delivered-late','near',NULL,'ward',NULL,84,'robot','Robot',NULL);
INSERT INTO events VALUES(81,'task.queued',1798113400099,'withdrawn',NULL,NULL,'lab',NULL,85,'ward','Ward','2-north');
INSERT INTO events VALUES(83,'alert.raised',1798113400293,'withdrawn',NULL,NULL,NULL,'Alert 82, taskImpossible: Task ''withdrawn'' is held up. No available robot has the capacity for a load of 99.',89,NULL,NULL,'2-north');
INSERT INTO events VALUES(84,'task.cancelled',1798113400398,'withdrawn',NULL,NULL,NULL,NULL,90,'ward','Ward','2-north');
INSERT INTO events VALUES(86,'task.queued',1798113400431,'by-hand',NULL,NULL,'lab',NULL,92,'first-admin','Admin',NULL);
INSERT INTO events VALUES(87,'task.deliveredByHand',1798113400451,'by-hand',NULL,NULL,'pharmacy',NULL,93,'staff','Staff',NULL);
INSERT INTO events VALUES(88,'task.delivered',1798113400451,'by-hand',NULL,NULL,'pharmacy',NULL,93,'staff','Staff',NULL);
INSERT INTO events VALUES(89,'robot.registered',1798113400470,NULL,'moving',NULL,'moving-store',NULL,94,'first-admin','Admin',NULL);
INSERT INTO events VALUES(91,'task.queued',1798113400487,'moving',NULL,NULL,'moving-store',NULL,95,'first-admin','Admin',NULL);
INSERT INTO events VALUES(92,'alert.cleared',1798113400664,'withdrawn',NULL,NULL,NULL,'Alert 82, taskImpossible: Task ''withdrawn'' is held up. No available robot has the capacity for a load of 99.',98,NULL,NULL,NULL);
INSERT INTO events VALUES(93,'task.assigned',1798113400683,'moving','moving',NULL,'moving-store',NULL,99,NULL,NULL,NULL);
INSERT INTO events VALUES(94,'task.loaded',1798113400730,'moving','moving',NULL,'moving-store',NULL,100,'first-admin','Admin',NULL);
INSERT INTO events VALUES(95,'robot.registered',1798113400842,NULL,'stopped',NULL,'stopped-store',NULL,104,'first-admin','Admin',NULL);
INSERT INTO events VALUES(97,'task.queued',1798113400864,'stopped',NULL,NULL,'stopped-store',NULL,105,'first-admin','Admin',NULL);
INSERT INTO events VALUES(98,'task.assigned',1798113401483,'stopped','stopped',NULL,'stopped-store',NULL,109,NULL,NULL,NULL);
INSERT INTO events VALUES(99,'task.loaded',1798113401544,'stopped','stopped',NULL,'stopped-store',NULL,110,'first-admin','Admin',NULL);
INSERT INTO events VALUES(100,'zone.blocked',1798113401587,NULL,'stopped','edge:stopped-store~hall',NULL,NULL,113,'gateway','Robot',NULL);
INSERT INTO events VALUES(102,'robot.registered',1798113401616,NULL,'waiting',NULL,'waiting-store',NULL,114,'first-admin','Admin',NULL);
INSERT INTO events VALUES(104,'task.queued',1798113401628,'waiting',NULL,NULL,'waiting-store',NULL,115,'first-admin','Admin',NULL);
INSERT INTO events VALUES(105,'task.assigned',1798113401667,'waiting','waiting',NULL,'waiting-store',NULL,118,NULL,NULL,NULL);
INSERT INTO events VALUES(106,'robot.waiting',1798113401667,NULL,'stopped','edge:stopped-store~hall','stopped-store',NULL,118,NULL,NULL,NULL);
INSERT INTO events VALUES(107,'task.loaded',1798113401767,'waiting','waiting',NULL,'waiting-store',NULL,120,'first-admin','Admin',NULL);
INSERT INTO events VALUES(108,'zone.blocked',1798113401789,NULL,'waiting','waiting-door',NULL,NULL,121,'gateway','Robot',NULL);
INSERT INTO events VALUES(110,'robot.waiting',1798113401814,NULL,'waiting','waiting-door','waiting-store',NULL,122,'gateway','Robot',NULL);
INSERT INTO events VALUES(112,'robot.registered',1798113401841,NULL,'early',NULL,'early-ward',NULL,124,'first-admin','Admin',NULL);
INSERT INTO events VALUES(114,'task.queued',1798113401862,'early',NULL,NULL,'early-store',NULL,126,'first-admin','Admin',NULL);
INSERT INTO events VALUES(115,'robot.registered',1798113401877,NULL,'closed',NULL,'closed-store',NULL,127,'first-admin','Admin',NULL);
INSERT INTO events VALUES(117,'alert.raised',1798113401896,NULL,NULL,'waiting-door',NULL,'Alert 116, longBlockage: ''waiting-door'' has been blocked since 2026-12-24 11:41:41Z, and deliveries wait for it.',128,NULL,NULL,NULL);
INSERT INTO events VALUES(119,'task.queued',1798113401911,'closed',NULL,NULL,'closed-store',NULL,129,'first-admin','Admin',NULL);
INSERT INTO events VALUES(120,'task.assigned',1798113401946,'closed','closed',NULL,'closed-store',NULL,131,NULL,NULL,NULL);
INSERT INTO events VALUES(121,'task.assigned',1798113401946,'early','early',NULL,'early-ward',NULL,131,NULL,NULL,NULL);
INSERT INTO events VALUES(122,'task.loaded',1798113402042,'closed','closed',NULL,'closed-store',NULL,133,'first-admin','Admin',NULL);
INSERT INTO events VALUES(123,'zone.closed',1798113402056,NULL,NULL,'closed:closed-hall~ward',NULL,'Until 2026-12-24 12:26:42Z: a leak',134,'staff','Staff',NULL);
INSERT INTO events VALUES(124,'robot.registered',1798113402082,NULL,'returning',NULL,'returning-store',NULL,136,'first-admin','Admin',NULL);
INSERT INTO events VALUES(126,'task.queued',1798113402099,'returning',NULL,NULL,'returning-store',NULL,137,'first-admin','Admin',NULL);
INSERT INTO events VALUES(127,'task.assigned',1798113402380,'returning','returning',NULL,'returning-store',NULL,139,NULL,NULL,NULL);
INSERT INTO events VALUES(128,'task.late',1798113402390,'closed','closed',NULL,NULL,'It is expected to miss its deadline of 2026-12-24 12:23:34Z.',140,NULL,NULL,NULL);
INSERT INTO events VALUES(129,'task.loaded',1798113402432,'returning','returning',NULL,'returning-store',NULL,141,'first-admin','Admin',NULL);
INSERT INTO events VALUES(130,'task.returning',1798113402457,'returning','returning',NULL,'returning-hall',NULL,143,'first-admin','Admin',NULL);
INSERT INTO events VALUES(131,'robot.registered',1798113402482,NULL,'relocated',NULL,'relocated-store',NULL,145,'first-admin','Admin',NULL);
INSERT INTO events VALUES(133,'task.queued',1798113402493,'relocated',NULL,NULL,'relocated-store',NULL,146,'first-admin','Admin',NULL);
INSERT INTO events VALUES(134,'task.assigned',1798113402779,'relocated','relocated',NULL,'relocated-store',NULL,148,NULL,NULL,NULL);
INSERT INTO events VALUES(135,'task.loaded',1798113402831,'relocated','relocated',NULL,'relocated-store',NULL,149,'first-admin','Admin',NULL);
INSERT INTO events VALUES(136,'task.returning',1798113402875,'relocated','relocated',NULL,'relocated-hall',NULL,152,'first-admin','Admin',NULL);
INSERT INTO events VALUES(137,'task.relocated',1798113402894,'relocated','relocated',NULL,'relocated-hall',NULL,153,'staff','Staff',NULL);
INSERT INTO events VALUES(138,'task.queued',1798113402894,'relocated',NULL,NULL,'relocated-hall',NULL,153,'staff','Staff',NULL);
INSERT INTO events VALUES(139,'robot.registered',1798113402909,NULL,'repair',NULL,'repair-store',NULL,154,'first-admin','Admin',NULL);
INSERT INTO events VALUES(141,'task.queued',1798113402923,'repair',NULL,NULL,'repair-store',NULL,155,'first-admin','Admin',NULL);
INSERT INTO events VALUES(142,'task.assigned',1798113403013,'relocated','relocated',NULL,'relocated-hall',NULL,157,NULL,NULL,NULL);
INSERT INTO events VALUES(143,'task.assigned',1798113403013,'repair','repair',NULL,'repair-store',NULL,157,NULL,NULL,NULL);
INSERT INTO events VALUES(144,'task.loaded',1798113403053,'repair','repair',NULL,'repair-store',NULL,158,'first-admin','Admin',NULL);
INSERT INTO events VALUES(145,'robot.outOfService',1798113403066,NULL,'repair',NULL,'repair-store',NULL,159,'staff','Staff',NULL);
INSERT INTO events VALUES(146,'robot.registered',1798113403080,NULL,'retired',NULL,'repair-ward',NULL,160,'first-admin','Admin',NULL);
INSERT INTO events VALUES(147,'robot.removed',1798113403090,NULL,'retired',NULL,'repair-ward',NULL,161,'first-admin','Admin',NULL);
INSERT INTO events VALUES(148,'robot.registered',1798113403113,NULL,'charging',NULL,'charging-ward',NULL,162,'first-admin','Admin',NULL);
INSERT INTO events VALUES(150,'alert.raised',1798113403144,'repair','repair',NULL,'repair-store','Alert 149, loadStuck: The load of task ''repair'' is on board robot ''repair'', last heard at ''repair-store''.',165,NULL,NULL,NULL);
INSERT INTO events VALUES(151,'robot.charging',1798113403219,NULL,'charging',NULL,'charging-store',NULL,170,'first-admin','Admin',NULL);
INSERT INTO events VALUES(152,'robot.registered',1798113403310,NULL,'nocharge',NULL,'nocharge-store',NULL,176,'first-admin','Admin',NULL);
INSERT INTO events VALUES(154,'alert.raised',1798113403432,NULL,'charging',NULL,'charging-store','Alert 153, lowBattery: Robot ''charging'' has fallen under its reserve of 15% at ''charging-store''.',179,NULL,NULL,NULL);
INSERT INTO events VALUES(156,'alert.raised',1798113403432,NULL,'nocharge',NULL,'nocharge-store','Alert 155, lowBattery: Robot ''nocharge'' has fallen under its reserve of 15% at ''nocharge-store''.',179,NULL,NULL,NULL);
INSERT INTO events VALUES(157,'robot.charging',1798113403466,NULL,'nocharge',NULL,'nocharge-store',NULL,180,NULL,NULL,NULL);
INSERT INTO events VALUES(158,'robot.registered',1798113403605,NULL,'drained',NULL,'drained-store',NULL,185,'first-admin','Admin',NULL);
INSERT INTO events VALUES(160,'task.queued',1798113403628,'drained',NULL,NULL,'drained-store',NULL,186,'first-admin','Admin',NULL);
INSERT INTO events VALUES(162,'alert.raised',1798113403657,NULL,'nocharge',NULL,'nocharge-store','Alert 161, notCharging: Robot ''nocharge'' gained no charge at ''nocharge-store''.',187,NULL,NULL,NULL);
INSERT INTO events VALUES(163,'task.assigned',1798113403707,'drained','drained',NULL,'drained-store',NULL,189,NULL,NULL,NULL);
INSERT INTO events VALUES(164,'task.loaded',1798113403765,'drained','drained',NULL,'drained-store',NULL,191,'first-admin','Admin',NULL);
INSERT INTO events VALUES(165,'robot.enrolled',1798113403887,NULL,'refusing',NULL,NULL,'acme/refusing',194,'first-admin','Admin',NULL);
INSERT INTO events VALUES(167,'alert.raised',1798113403985,NULL,'drained',NULL,'drained-hall','Alert 166, lowBattery: Robot ''drained'' has fallen under its reserve of 15% at ''drained-hall''.',195,NULL,NULL,NULL);
INSERT INTO events VALUES(169,'alert.raised',1798113404047,'drained','drained',NULL,'drained-hall','Alert 168, loadWaitsForCharge: The load of task ''drained'' is on board robot ''drained'', which has to charge at ''drained-store'' first.',197,NULL,NULL,NULL);
INSERT INTO events VALUES(170,'robot.registered',1798113404403,NULL,'refusing',NULL,'refusing-ward',NULL,200,NULL,NULL,NULL);
INSERT INTO events VALUES(172,'task.queued',1798113404476,'refusing',NULL,NULL,'refusing-store',NULL,201,'first-admin','Admin',NULL);
INSERT INTO events VALUES(173,'task.assigned',1798113404540,'refusing','refusing',NULL,'refusing-ward',NULL,203,NULL,NULL,NULL);
INSERT INTO events VALUES(176,'robot.enrolled',1798113408813,NULL,'carrying',NULL,NULL,'acme/carrying',210,'first-admin','Admin',NULL);
INSERT INTO events VALUES(177,'robot.registered',1798113408856,NULL,'carrying',NULL,'carrying-store',NULL,211,NULL,NULL,NULL);
INSERT INTO events VALUES(179,'task.queued',1798113408942,'carrying',NULL,NULL,'carrying-store',NULL,214,'first-admin','Admin',NULL);
INSERT INTO events VALUES(180,'task.assigned',1798113409142,'carrying','carrying',NULL,'carrying-store',NULL,216,NULL,NULL,NULL);
INSERT INTO events VALUES(182,'task.loaded',1798113409275,'carrying','carrying',NULL,'carrying-store',NULL,219,NULL,NULL,NULL);
INSERT INTO events VALUES(184,'robot.enrolled',1798113409359,NULL,'failed',NULL,NULL,'acme/failed',221,'first-admin','Admin',NULL);
INSERT INTO events VALUES(185,'robot.registered',1798113409408,NULL,'failed',NULL,'failed-store',NULL,223,NULL,NULL,NULL);
INSERT INTO events VALUES(187,'task.queued',1798113409495,'failed',NULL,NULL,'failed-store',NULL,225,'first-admin','Admin',NULL);
INSERT INTO events VALUES(188,'task.assigned',1798113409668,'failed','failed',NULL,'failed-store',NULL,227,NULL,NULL,NULL);
INSERT INTO events VALUES(190,'task.handoverFailed',1798113409813,'failed','failed',NULL,NULL,'Robot ''failed'' failed to pick up the load at ''failed-store''.',230,NULL,NULL,NULL);
INSERT INTO events VALUES(191,'task.queued',1798113409813,'failed','failed',NULL,'failed-store',NULL,230,NULL,NULL,NULL);
INSERT INTO events VALUES(192,'robot.enrolled',1798113409919,NULL,'cancelled',NULL,NULL,'acme/cancelled',232,'first-admin','Admin',NULL);
INSERT INTO events VALUES(193,'robot.registered',1798113409929,NULL,'cancelled',NULL,'cancelled-store',NULL,233,NULL,NULL,NULL);
INSERT INTO events VALUES(195,'task.queued',1798113410044,'cancelled',NULL,NULL,'cancelled-store',NULL,235,'first-admin','Admin',NULL);
INSERT INTO events VALUES(197,'alert.raised',1798113410081,'failed',NULL,NULL,NULL,'Alert 196, handoverFailed: Task ''failed'' is held up. Robot ''failed'' failed to pick up the load at ''failed-store''.',236,NULL,NULL,NULL);
INSERT INTO events VALUES(198,'task.assigned',1798113410121,'cancelled','cancelled',NULL,'cancelled-store',NULL,238,NULL,NULL,NULL);
INSERT INTO events VALUES(200,'task.cancelled',1798113410266,'cancelled','cancelled',NULL,'cancelled-store',NULL,242,'first-admin','Admin',NULL);
INSERT INTO events VALUES(202,'robot.enrolled',1798113410383,NULL,'suspect',NULL,NULL,'acme/suspect',245,'first-admin','Admin',NULL);
INSERT INTO events VALUES(203,'robot.registered',1798113410402,NULL,'suspect',NULL,'suspect-store',NULL,246,NULL,NULL,NULL);
INSERT INTO events VALUES(205,'task.queued',1798113410509,'suspect',NULL,NULL,'suspect-store',NULL,248,'first-admin','Admin',NULL);
INSERT INTO events VALUES(206,'task.assigned',1798113410675,'suspect','suspect',NULL,'suspect-store',NULL,250,NULL,NULL,NULL);
INSERT INTO events VALUES(208,'robot.outOfService',1798113410844,NULL,'suspect',NULL,'suspect-store','It failed to pick up task ''suspect'' at ''suspect-store'', and yet lists a load more.',253,NULL,NULL,NULL);
INSERT INTO events VALUES(209,'task.queued',1798113410844,'suspect','suspect',NULL,'suspect-store',NULL,253,NULL,NULL,NULL);
INSERT INTO events VALUES(212,'alert.raised',1798113410920,NULL,'suspect',NULL,'suspect-store','Alert 211, robotTakenOut: Robot ''suspect'' has been taken out of service at ''suspect-store''. It failed to pick up task ''suspect'' at ''suspect-store'', and yet lists a load more.',255,NULL,NULL,NULL);
INSERT INTO events VALUES(214,'task.cancelled',1798113410956,'suspect',NULL,NULL,NULL,NULL,257,'first-admin','Admin',NULL);
INSERT INTO events VALUES(216,'alert.raised',1798113410967,'suspect','suspect',NULL,'suspect-store','Alert 215, pickupUnconfirmed: Task ''suspect'' is cancelled, but robot ''suspect'' was sent to pick it up, and has not said whether it did.',258,NULL,NULL,NULL);
INSERT INTO events VALUES(217,'robot.enrolled',1798113410975,NULL,'blocked',NULL,NULL,'acme/blocked',259,'first-admin','Admin',NULL);
INSERT INTO events VALUES(218,'robot.registered',1798113410992,NULL,'blocked',NULL,'blocked-ward',NULL,260,NULL,NULL,NULL);
INSERT INTO events VALUES(220,'task.queued',1798113411110,'blocked',NULL,NULL,'blocked-store',NULL,263,'first-admin','Admin',NULL);
INSERT INTO events VALUES(221,'task.assigned',1798113411227,'blocked','blocked',NULL,'blocked-ward',NULL,265,NULL,NULL,NULL);
INSERT INTO events VALUES(223,'zone.blocked',1798113411332,NULL,'blocked','edge:blocked-hall~ward',NULL,NULL,268,NULL,NULL,NULL);
INSERT INTO events VALUES(225,'robot.waiting',1798113411461,NULL,'blocked','edge:blocked-hall~ward','blocked-ward',NULL,271,NULL,NULL,NULL);
INSERT INTO events VALUES(226,'robot.enrolled',1798113411539,NULL,'astray',NULL,NULL,'acme/astray',273,'first-admin','Admin',NULL);
INSERT INTO events VALUES(227,'robot.registered',1798113411564,NULL,'astray',NULL,'astray-ward',NULL,274,NULL,NULL,NULL);
INSERT INTO events VALUES(229,'task.queued',1798113411667,'astray',NULL,NULL,'astray-store',NULL,276,'first-admin','Admin',NULL);
INSERT INTO events VALUES(230,'task.assigned',1798113411839,'astray','astray',NULL,'astray-ward',NULL,279,NULL,NULL,NULL);
INSERT INTO events VALUES(232,'robot.enrolled',1798113411882,NULL,'plugged',NULL,NULL,'acme/plugged',281,'first-admin','Admin',NULL);
INSERT INTO events VALUES(233,'robot.registered',1798113411904,NULL,'plugged',NULL,'plugged-store',NULL,282,NULL,NULL,NULL);
INSERT INTO events VALUES(237,'alert.raised',1798113412461,NULL,'plugged',NULL,'plugged-store','Alert 236, lowBattery: Robot ''plugged'' has fallen under its reserve of 15% at ''plugged-store''.',288,NULL,NULL,NULL);
INSERT INTO events VALUES(238,'robot.charging',1798113412532,NULL,'plugged',NULL,'plugged-store',NULL,290,NULL,NULL,NULL);
INSERT INTO events VALUES(240,'robot.enrolled',1798113412616,NULL,'unplugging',NULL,NULL,'acme/unplugging',293,'first-admin','Admin',NULL);
INSERT INTO events VALUES(241,'robot.registered',1798113412640,NULL,'unplugging',NULL,'cancelled-ward',NULL,295,NULL,NULL,NULL);
INSERT INTO events VALUES(243,'task.queued',1798113412746,'unplugging',NULL,NULL,'cancelled-hall',NULL,297,'first-admin','Admin',NULL);
INSERT INTO events VALUES(244,'task.pinned',1798113412758,'unplugging','unplugging',NULL,NULL,NULL,298,'first-admin','Admin',NULL);
INSERT INTO events VALUES(245,'task.assigned',1798113412758,'unplugging','unplugging',NULL,'cancelled-ward',NULL,298,'first-admin','Admin',NULL);
INSERT INTO events VALUES(250,'robot.enrolled',1798113412976,NULL,'halted',NULL,NULL,'acme/halted',304,'first-admin','Admin',NULL);
INSERT INTO events VALUES(251,'robot.registered',1798113412994,NULL,'halted',NULL,'suspect-ward',NULL,305,NULL,NULL,NULL);
INSERT INTO events VALUES(252,'robot.faulted',1798113412994,NULL,'halted',NULL,'suspect-ward','Its emergency stop is active.',305,NULL,NULL,NULL);
INSERT INTO events VALUES(253,'robot.enrolled',1798113413107,NULL,'lost',NULL,NULL,'acme/lost',307,'first-admin','Admin',NULL);
INSERT INTO events VALUES(255,'alert.raised',1798113413124,NULL,'halted',NULL,'suspect-ward','Alert 254, robotFault: Robot ''halted'' cannot work at ''suspect-ward''. Its emergency stop is active.',308,NULL,NULL,NULL);
INSERT INTO events VALUES(256,'robot.enrolled',1798113413252,NULL,'unheard',NULL,NULL,'other/0001',311,'first-admin','Admin',NULL);
INSERT INTO events VALUES(257,'robot.enrolled',1798113413263,NULL,'removed',NULL,NULL,'other/0002',312,'first-admin','Admin',NULL);
INSERT INTO events VALUES(258,'robot.removed',1798113413275,NULL,'removed',NULL,NULL,NULL,313,'first-admin','Admin',NULL);
INSERT INTO events VALUES(259,'robot.enrolled',1798113413287,NULL,'promised',NULL,NULL,'acme/promised',314,'first-admin','Admin',NULL);
INSERT INTO events VALUES(260,'robot.registered',1798113413310,NULL,'promised',NULL,'promised-ward',NULL,315,NULL,NULL,NULL);
INSERT INTO events VALUES(262,'task.queued',1798113413414,'promised',NULL,NULL,'promised-store',NULL,318,'first-admin','Admin',NULL);
INSERT INTO events VALUES(263,'task.assigned',1798113413747,'promised','promised',NULL,'promised-ward',NULL,320,NULL,NULL,NULL);
INSERT INTO events VALUES(266,'robot.registered',1798113414047,NULL,'trapped',NULL,'ward',NULL,328,'first-admin','Admin',NULL);
INSERT INTO events VALUES(268,'task.queued',1798113414059,'impossible-stranded',NULL,NULL,'ward',NULL,329,'first-admin','Admin',NULL);
INSERT INTO events VALUES(269,'task.loaded',1798113414073,'impossible-stranded','trapped',NULL,'ward',NULL,330,'first-admin','Admin',NULL);
INSERT INTO events VALUES(271,'task.queued',1798113414091,'impossible-heavy',NULL,NULL,'pharmacy',NULL,332,'first-admin','Admin',NULL);
INSERT INTO events VALUES(275,'alert.raised',1798113414722,'impossible-heavy',NULL,NULL,NULL,'Alert 274, taskImpossible: Task ''impossible-heavy'' is held up. No available robot has the capacity for a load of 99.',337,NULL,NULL,NULL);
INSERT INTO events VALUES(277,'alert.raised',1798113414722,'impossible-stranded','trapped',NULL,'chute','Alert 276, taskStranded: Task ''impossible-stranded'' is held up. Robot ''trapped'' has no path to ''lab''.',337,NULL,NULL,NULL);
INSERT INTO events VALUES(278,'alert.acknowledged',1798113414799,'impossible-heavy',NULL,NULL,NULL,'Alert 274, taskImpossible: Task ''impossible-heavy'' is held up. No available robot has the capacity for a load of 99.',338,'staff','Staff',NULL);
INSERT INTO events VALUES(280,'task.queued',1798113414832,'pinned',NULL,NULL,'ward',NULL,340,'ward','Ward','2-north');
INSERT INTO events VALUES(281,'task.assigned',1798113414948,'pinned','near',NULL,'ward',NULL,342,NULL,NULL,'2-north');
INSERT INTO events VALUES(286,'task.pinned',1798113415060,'pinned','far',NULL,NULL,NULL,345,'staff','Staff','2-north');
INSERT INTO events VALUES(287,'task.assigned',1798113415060,'pinned','far',NULL,'lab',NULL,345,'staff','Staff','2-north');
INSERT INTO events VALUES(289,'task.queued',1798113415070,'late',NULL,NULL,'pharmacy',NULL,346,'first-admin','Admin',NULL);
INSERT INTO events VALUES(291,'task.queued',1798113415077,'tomorrow',NULL,NULL,'pharmacy',NULL,347,'first-admin','Admin',NULL);
INSERT INTO events VALUES(292,'task.assigned',1798113415373,'late','near',NULL,'ward',NULL,349,NULL,NULL,NULL);
INSERT INTO events VALUES(293,'task.late',1798113415396,'late','near',NULL,NULL,'It is expected to miss its deadline of 2026-12-24 11:56:56Z.',350,NULL,NULL,NULL);
CREATE TABLE IF NOT EXISTS "head" (
    "id" INTEGER NOT NULL CONSTRAINT "pk_head" PRIMARY KEY,
    "plan_wanted_at" INTEGER NOT NULL,
    "last_number" INTEGER NOT NULL,
    "revision" INTEGER NOT NULL
, "epoch" INTEGER NOT NULL DEFAULT 0, "pruned_through" INTEGER NOT NULL DEFAULT 0);
INSERT INTO head VALUES(1,347,294,353,3,0);
CREATE TABLE IF NOT EXISTS "keys" (
    "id" TEXT NOT NULL CONSTRAINT "pk_keys" PRIMARY KEY,
    "hash" TEXT NOT NULL,
    "created_at" INTEGER NOT NULL,
    "revision" INTEGER NOT NULL
, "revoked_at" INTEGER NULL, "role" TEXT NOT NULL DEFAULT 'Admin', "subject" TEXT NULL);
INSERT INTO keys VALUES('first-admin','d7521305e7a1988e75aaad26aabdf10f20695333d501f85dff36fb5888f1562e',1798113377439,2,NULL,'Admin',NULL);
INSERT INTO keys VALUES('second-admin','4990575b98c2c8ca9a3c902d344f47a8736de9ee4c8c4d5fc4e55a04c90bf4df',1798113379039,3,NULL,'Admin',NULL);
INSERT INTO keys VALUES('staff','858908638a04835b7fa7cb10d63aa09799fec9faffbe9519b381b80402c824e3',1798113379145,4,NULL,'Staff',NULL);
INSERT INTO keys VALUES('viewer','e026738d3c89f35479229339fbb917fce0a45958c15d46a5816b3320ffbd76c6',1798113379165,5,NULL,'Viewer',NULL);
INSERT INTO keys VALUES('ward','73a38ff76f923377f56cee5266c3d72aab4b5126ba25d8b4fe81aab2b3dea628',1798113379179,6,NULL,'Ward','2-north');
INSERT INTO keys VALUES('robot','5be6ffd8d0158b02df3a6c4573daca228d94973ea5163bba4565ae355638214e',1798113379199,7,NULL,'Robot','near');
INSERT INTO keys VALUES('gateway','1a0fb43632244f2904ca640675d7f341ac393b894e552335d9406f41840ac5b1',1798113379215,8,NULL,'Robot',NULL);
INSERT INTO keys VALUES('sensor','3063bd88bd74586ccf9165939a632cc72212710c4fa49e537bdde095a9b2007f',1798113379232,9,NULL,'Sensor',NULL);
INSERT INTO keys VALUES('revoked','e531e0ef372f2b19bb078e4d71984da8fbc42ed2f9b06c43a23c4045995f66d3',1798113379253,11,1798113379277,'Staff',NULL);
CREATE TABLE IF NOT EXISTS "observations" (
    "number" INTEGER NOT NULL CONSTRAINT "pk_observations" PRIMARY KEY,
    "zone" TEXT NULL,
    "edge" TEXT NULL,
    "blocked" INTEGER NOT NULL,
    "robot" TEXT NULL,
    "observed_at" INTEGER NOT NULL,
    "revision" INTEGER NOT NULL
);
INSERT INTO observations VALUES(42,'door',NULL,0,NULL,1798095395904,49);
INSERT INTO observations VALUES(44,'door',NULL,1,NULL,1798096597947,51);
INSERT INTO observations VALUES(46,'door',NULL,0,NULL,1798096778247,52);
INSERT INTO observations VALUES(48,'door',NULL,1,NULL,1798101398264,53);
INSERT INTO observations VALUES(50,'door',NULL,0,NULL,1798101458280,54);
INSERT INTO observations VALUES(52,'door',NULL,1,NULL,1798104398294,55);
INSERT INTO observations VALUES(54,'door',NULL,0,NULL,1798106798336,57);
INSERT INTO observations VALUES(56,'door',NULL,1,NULL,1798109798355,58);
INSERT INTO observations VALUES(58,'door',NULL,0,NULL,1798109918375,59);
INSERT INTO observations VALUES(60,'works',NULL,1,NULL,1798111598391,60);
INSERT INTO observations VALUES(61,'works',NULL,1,NULL,1798111658403,61);
INSERT INTO observations VALUES(62,'lift','lobby~lab',0,NULL,1798113398431,62);
INSERT INTO observations VALUES(63,NULL,'ward~chute',0,NULL,1798113398447,64);
INSERT INTO observations VALUES(101,'edge:stopped-store~hall','stopped-store~hall',1,'stopped',1798113401587,113);
INSERT INTO observations VALUES(109,'waiting-door',NULL,1,'waiting',1798112501786,121);
INSERT INTO observations VALUES(111,'waiting-door',NULL,1,'waiting',1798113401787,122);
INSERT INTO observations VALUES(224,'edge:blocked-hall~ward','blocked-hall~ward',1,'blocked',1798113411332,268);
CREATE TABLE IF NOT EXISTS "robots" (
    "id" TEXT NOT NULL CONSTRAINT "pk_robots" PRIMARY KEY,
    "node" TEXT NOT NULL,
    "capacity" INTEGER NOT NULL,
    "edge" TEXT NULL,
    "stopped_on_edge" INTEGER NOT NULL,
    "battery_percent" REAL NULL,
    "sequence" INTEGER NULL,
    "online" INTEGER NOT NULL,
    "last_seen_at" INTEGER NOT NULL,
    "moved_at" INTEGER NOT NULL,
    "route" TEXT NOT NULL,
    "retired" INTEGER NOT NULL,
    "revision" INTEGER NOT NULL
, "speed_factor" REAL NOT NULL DEFAULT 1.0, "out_of_service" INTEGER NOT NULL DEFAULT 0, "stalled" INTEGER NOT NULL DEFAULT 0, "told_to_move_at" INTEGER NULL, "battery_record" TEXT NULL, "failed_charge" TEXT NULL, "fault" TEXT NULL, "out_of_service_reason" TEXT NULL);
INSERT INTO robots VALUES('offline','offline-store',4,NULL,0,NULL,NULL,0,1798113379563,1798113379563,'{"version":1,"steps":[{"node":"offline-store","eta":"2026-12-24T11:56:19.563+00:00","actions":[]}],"onTimeChances":{},"actions":[]}',0,27,1.0,0,0,NULL,NULL,NULL,NULL,NULL);
INSERT INTO robots VALUES('stalled','stalled-store',4,NULL,0,NULL,NULL,1,1798113387101,1798113387101,'{"version":9,"state":"moving","steps":[{"node":"stalled-store","eta":"2026-12-24T11:57:19.865+00:00","actions":[]},{"node":"stalled-hall","edge":"stalled-store~hall","eta":"2026-12-24T11:57:20.365+00:00","actions":[]},{"node":"stalled-ward","edge":"stalled-hall~ward","eta":"2026-12-24T11:57:20.865+00:00","actions":[{"type":"dropoff","task":"stalled"}]}],"onTimeChances":{"stalled":1},"actions":[{"type":"dropoff","task":"stalled"}]}',0,336,20.0,0,1,1798113389487,NULL,NULL,NULL,NULL);
INSERT INTO robots VALUES('near','ward',4,NULL,0,NULL,NULL,1,1798113400030,1798113400030,'{"version":10,"state":"moving","steps":[{"node":"ward","eta":"2026-12-24T11:56:55.121+00:00","actions":[]},{"node":"lobby","edge":"lobby~ward","eta":"2026-12-24T11:57:07.39+00:00","actions":[]},{"node":"pharmacy","edge":"pharmacy~lobby","eta":"2026-12-24T11:58:08.062+00:00","actions":[{"task":"late"}]},{"node":"lobby","edge":"pharmacy~lobby","eta":"2026-12-24T11:59:08.743+00:00","actions":[]},{"node":"lab","edge":"lobby~lab","eta":"2026-12-24T11:59:31.58+00:00","actions":[{"type":"dropoff","task":"late"}]}],"onTimeChances":{"late":0},"actions":[{"task":"late"},{"type":"dropoff","task":"late"}]}',0,349,1.0,0,0,1798113415373,NULL,NULL,NULL,NULL);
INSERT INTO robots VALUES('far','lab',4,NULL,0,NULL,NULL,1,1798113398575,1798113398575,'{"version":2,"state":"moving","steps":[{"node":"lab","eta":"2026-12-24T11:56:55.121+00:00","actions":[]},{"node":"lobby","edge":"lobby~lab","eta":"2026-12-24T11:57:22.39+00:00","actions":[]},{"node":"ward","edge":"lobby~ward","eta":"2026-12-24T11:57:42.39+00:00","actions":[{"task":"pinned"}]},{"node":"lobby","edge":"lobby~ward","eta":"2026-12-24T11:58:09.024+00:00","actions":[]},{"node":"pharmacy","edge":"pharmacy~lobby","eta":"2026-12-24T11:59:19.705+00:00","actions":[{"type":"dropoff","task":"pinned"}]}],"onTimeChances":{"pinned":1},"actions":[{"task":"pinned"},{"type":"dropoff","task":"pinned"}]}',0,349,0.5,0,0,1798113415373,NULL,NULL,NULL,NULL);
INSERT INTO robots VALUES('moving','moving-hall',4,'moving-hall~ward',0,89.0,2,1,1798113400814,1798113400814,'{"version":6,"state":"moving","steps":[{"node":"moving-ward","eta":"2026-12-24T11:56:52.845+00:00","actions":[{"type":"dropoff","task":"moving"}]}],"onTimeChances":{"moving":1},"actions":[{"type":"dropoff","task":"moving"}]}',0,300,1.5,0,0,1798113400814,'{"percent":89,"atSeconds":1798113400.814,"span":{"dropPercent":1,"seconds":6.666666666666667,"drivenSeconds":6.666666666666667}}',NULL,NULL,NULL);
INSERT INTO robots VALUES('stopped','stopped-store',4,'stopped-store~hall',1,NULL,NULL,1,1798113401573,1798113401573,'{"version":9,"state":"waiting","steps":[{"node":"stopped-store","eta":"2026-12-24T11:56:54.676+00:00","actions":[]},{"node":"stopped-hall","edge":"stopped-store~hall","eta":"2026-12-24T12:03:36.529+00:00","actions":[]},{"node":"stopped-ward","edge":"stopped-hall~ward","eta":"2026-12-24T12:03:46.529+00:00","actions":[{"type":"dropoff","task":"stopped"}]}],"onTimeChances":{"stopped":1},"actions":[{"type":"dropoff","task":"stopped"}]}',0,336,1.0,0,0,NULL,NULL,NULL,NULL,NULL);
INSERT INTO robots VALUES('waiting','waiting-store',4,NULL,0,NULL,NULL,1,1798113401616,1798113401616,'{"version":7,"state":"waiting","steps":[{"node":"waiting-store","eta":"2026-12-24T11:56:54.676+00:00","actions":[]},{"node":"waiting-hall","edge":"waiting-store~hall","eta":"2026-12-24T12:05:53.718+00:00","actions":[]},{"node":"waiting-ward","edge":"waiting-hall~ward","eta":"2026-12-24T12:06:03.718+00:00","actions":[{"type":"dropoff","task":"waiting"}]}],"onTimeChances":{"waiting":0.964},"actions":[{"type":"dropoff","task":"waiting"}]}',0,336,1.0,0,0,NULL,NULL,NULL,NULL,NULL);
INSERT INTO robots VALUES('early','early-ward',4,NULL,0,NULL,NULL,1,1798113401841,1798113401841,'{"version":4,"state":"moving","steps":[{"node":"early-ward","eta":"2026-12-24T11:56:54.676+00:00","actions":[]},{"node":"early-hall","edge":"early-hall~ward","eta":"2026-12-24T12:00:14.676+00:00","actions":[]},{"node":"early-store","edge":"early-store~hall","eta":"2026-12-24T12:03:34.676+00:00","actions":[{"task":"early","notReady":true}]},{"node":"early-hall","edge":"early-store~hall","eta":"2026-12-24T12:06:54.676+00:00","actions":[{"type":"dropoff","task":"early"}]}],"onTimeChances":{"early":1},"actions":[{"task":"early","notReady":true},{"type":"dropoff","task":"early"}]}',0,336,0.050000000000000002775,0,0,1798113401946,NULL,NULL,NULL,NULL);
INSERT INTO robots VALUES('closed','closed-store',4,NULL,0,NULL,NULL,1,1798113401877,1798113401877,'{"version":7,"state":"moving","steps":[{"node":"closed-store","eta":"2026-12-24T11:56:54.676+00:00","actions":[]},{"node":"closed-hall","edge":"closed-store~hall","eta":"2026-12-24T11:57:04.676+00:00","actions":[]},{"node":"closed-ward","edge":"closed-hall~ward","eta":"2026-12-24T12:26:52.056+00:00","actions":[{"type":"dropoff","task":"closed"}],"closed":true}],"onTimeChances":{"closed":0.723},"actions":[{"type":"dropoff","task":"closed"}]}',0,336,1.0,0,0,1798113402042,NULL,NULL,NULL,NULL);
INSERT INTO robots VALUES('returning','returning-hall',4,NULL,0,NULL,NULL,1,1798113402449,1798113402449,'{"version":8,"state":"moving","steps":[{"node":"returning-hall","eta":"2026-12-24T11:56:54.676+00:00","actions":[]},{"node":"returning-store","edge":"returning-store~hall","eta":"2026-12-24T11:57:04.676+00:00","actions":[{"type":"dropoff","task":"returning"}]}],"onTimeChances":{"returning":1},"actions":[{"type":"dropoff","task":"returning"}]}',0,336,1.0,0,0,1798113402779,NULL,NULL,NULL,NULL);
INSERT INTO robots VALUES('relocated','relocated-hall',4,NULL,0,NULL,NULL,1,1798113402847,1798113402847,'{"version":8,"state":"moving","steps":[{"node":"relocated-hall","eta":"2026-12-24T11:56:54.676+00:00","actions":[{"task":"relocated"}]},{"node":"relocated-store","edge":"relocated-store~hall","eta":"2026-12-24T11:57:04.676+00:00","actions":[{"type":"dropoff","task":"relocated"}]}],"onTimeChances":{"relocated":1},"actions":[{"task":"relocated"},{"type":"dropoff","task":"relocated"}]}',0,336,1.0,0,0,1798113403013,NULL,NULL,NULL,NULL);
INSERT INTO robots VALUES('repair','repair-store',4,NULL,0,NULL,NULL,1,1798113402909,1798113402909,'{"version":4,"steps":[{"node":"repair-store","eta":"2026-12-24T11:56:43.066+00:00","actions":[]}],"onTimeChances":{"repair":1},"actions":[]}',0,159,1.0,1,0,NULL,NULL,NULL,NULL,NULL);
INSERT INTO robots VALUES('retired','repair-ward',4,NULL,0,NULL,NULL,0,1798113403080,1798113403080,'{"version":1,"steps":[{"node":"repair-ward","eta":"2026-12-24T11:56:43.08+00:00","actions":[]}],"onTimeChances":{},"actions":[]}',1,161,1.0,0,0,NULL,NULL,NULL,NULL,NULL);
INSERT INTO robots VALUES('charging','charging-store',4,NULL,0,14.0,NULL,1,1798113403295,1798113403219,'{"version":5,"state":"moving","steps":[{"node":"charging-store","eta":"2026-12-24T11:56:43.455+00:00","actions":[],"charge":{"untilPercent":95,"restUntilPercent":30}}],"onTimeChances":{},"actions":[]}',0,180,1.0,0,0,NULL,'{"percent":14,"atSeconds":1798113403.295,"span":{"dropPercent":1,"seconds":0.019999980926513672,"docked":true},"drain":{"driving":9.589672072932743,"both":0.018220428152946232,"standing":0.017034578856476894,"drivingDrop":1.9179344145865485,"standingDrop":2.0036440856305893},"chargedPercent":3.9215782555682637,"chargingSeconds":0.05490209464239322,"droppedSuddenly":true,"inVain":{"dropPercent":1,"seconds":0.019999980926513672,"docked":true}}',NULL,NULL,NULL);
INSERT INTO robots VALUES('nocharge','nocharge-store',4,NULL,0,9.0,NULL,1,1798113403585,1798113403310,'{"version":2,"state":"moving","steps":[{"node":"nocharge-store","eta":"2026-12-24T11:56:43.455+00:00","actions":[],"charge":{"untilPercent":95,"restUntilPercent":30}}],"onTimeChances":{},"actions":[]}',0,184,1.0,0,0,NULL,'{"percent":9,"atSeconds":1798113403.585,"span":{"dropPercent":1,"seconds":0.01399993896484375,"docked":true},"inVain":{"dropPercent":3,"seconds":0.2610001564025879,"docked":true}}','{"node":"nocharge-store","at":"2026-12-24T11:56:43.585+00:00"}',NULL,NULL);
INSERT INTO robots VALUES('drained','drained-hall',4,NULL,0,2.0,NULL,1,1798113403782,1798113403782,'{"version":7,"state":"moving","steps":[{"node":"drained-hall","eta":"2026-12-24T11:56:54.676+00:00","actions":[]},{"node":"drained-store","edge":"drained-store~hall","eta":"2026-12-24T11:57:04.676+00:00","actions":[],"charge":{"untilPercent":18,"restUntilPercent":18,"putsOffStops":true}}],"onTimeChances":{},"actions":[]}',0,336,1.0,0,0,1798113403782,'{"percent":2,"atSeconds":1798113403.782}',NULL,NULL,NULL);
INSERT INTO robots VALUES('refusing','refusing-ward',2,NULL,0,100.0,NULL,1,1798113404403,1798113404403,'{"version":4,"state":"moving","steps":[{"node":"refusing-ward","eta":"2026-12-24T11:56:54.676+00:00","actions":[]},{"node":"refusing-hall","edge":"refusing-hall~ward","eta":"2026-12-24T11:57:04.676+00:00","actions":[]},{"node":"refusing-store","edge":"refusing-store~hall","eta":"2026-12-24T11:57:14.676+00:00","actions":[{"task":"refusing"}]},{"node":"refusing-hall","edge":"refusing-store~hall","eta":"2026-12-24T11:57:24.676+00:00","actions":[]},{"node":"refusing-ward","edge":"refusing-hall~ward","eta":"2026-12-24T11:57:34.676+00:00","actions":[{"type":"dropoff","task":"refusing"}]}],"onTimeChances":{"refusing":1},"actions":[{"task":"refusing"},{"type":"dropoff","task":"refusing"}]}',0,336,1.0,0,0,1798113404540,'{"percent":100,"atSeconds":1798113404.403}',NULL,NULL,NULL);
INSERT INTO robots VALUES('carrying','carrying-store',2,'carrying-store~hall',0,100.0,NULL,1,1798113409395,1798113409395,'{"version":4,"state":"moving","steps":[{"node":"carrying-hall","eta":"2026-12-24T11:56:59.056+00:00","actions":[]},{"node":"carrying-ward","edge":"carrying-hall~ward","eta":"2026-12-24T11:57:09.056+00:00","actions":[{"type":"dropoff","task":"carrying"}]}],"onTimeChances":{"carrying":1},"actions":[{"type":"dropoff","task":"carrying"}]}',0,222,1.0,0,0,1798113409395,'{"percent":100,"atSeconds":1798113409.395,"span":{"seconds":0.5390000343322754}}',NULL,NULL,NULL);
INSERT INTO robots VALUES('failed','failed-store',2,NULL,0,100.0,NULL,1,1798113409408,1798113409408,'{"version":3,"steps":[{"node":"failed-store","eta":"2026-12-24T11:56:49.596+00:00","actions":[]}],"onTimeChances":{},"actions":[]}',0,238,1.0,0,0,NULL,'{"percent":100,"atSeconds":1798113409.408}',NULL,NULL,NULL);
INSERT INTO robots VALUES('cancelled','cancelled-store',2,NULL,0,100.0,NULL,1,1798113409929,1798113409929,'{"version":3,"steps":[{"node":"cancelled-store","eta":"2026-12-24T11:56:50.086+00:00","actions":[]}],"onTimeChances":{},"actions":[]}',0,244,1.0,0,0,NULL,'{"percent":100,"atSeconds":1798113409.929}',NULL,NULL,NULL);
INSERT INTO robots VALUES('suspect','suspect-store',2,NULL,0,100.0,NULL,1,1798113410402,1798113410402,'{"version":3,"steps":[{"node":"suspect-store","eta":"2026-12-24T11:56:50.844+00:00","actions":[]}],"onTimeChances":{"suspect":1},"actions":[]}',0,253,1.0,1,0,NULL,'{"percent":100,"atSeconds":1798113410.402}',NULL,NULL,'It failed to pick up task ''suspect'' at ''suspect-store'', and yet lists a load more.');
INSERT INTO robots VALUES('blocked','blocked-ward',2,'blocked-hall~ward',1,100.0,NULL,1,1798113411332,1798113411332,'{"version":5,"state":"waiting","steps":[{"node":"blocked-ward","eta":"2026-12-24T11:56:51.415+00:00","actions":[]},{"node":"blocked-hall","edge":"blocked-hall~ward","eta":"2026-12-24T12:03:45.915+00:00","actions":[]},{"node":"blocked-store","edge":"blocked-store~hall","eta":"2026-12-24T12:03:55.915+00:00","actions":[{"task":"blocked"}]},{"node":"blocked-hall","edge":"blocked-store~hall","eta":"2026-12-24T12:04:05.915+00:00","actions":[]},{"node":"blocked-ward","edge":"blocked-hall~ward","eta":"2026-12-24T12:07:37.184+00:00","actions":[{"type":"dropoff","task":"blocked"}]}],"onTimeChances":{"blocked":0.951},"actions":[{"task":"blocked"},{"type":"dropoff","task":"blocked"}]}',0,271,1.0,0,0,NULL,'{"percent":100,"atSeconds":1798113411.332,"span":{"seconds":0.3399999141693115}}',NULL,NULL,NULL);
INSERT INTO robots VALUES('astray','astray-ward',2,NULL,0,100.0,NULL,1,1798113411564,1798113411564,'{"version":2,"state":"moving","steps":[{"node":"astray-ward","eta":"2026-12-24T11:56:51.708+00:00","actions":[]},{"node":"astray-hall","edge":"astray-hall~ward","eta":"2026-12-24T11:57:01.708+00:00","actions":[]},{"node":"astray-store","edge":"astray-store~hall","eta":"2026-12-24T11:57:11.708+00:00","actions":[{"task":"astray"}]},{"node":"astray-hall","edge":"astray-store~hall","eta":"2026-12-24T11:57:21.708+00:00","actions":[]},{"node":"astray-ward","edge":"astray-hall~ward","eta":"2026-12-24T11:57:31.708+00:00","actions":[{"type":"dropoff","task":"astray"}]}],"onTimeChances":{"astray":1},"actions":[{"task":"astray"},{"type":"dropoff","task":"astray"}]}',0,279,1.0,0,0,1798113411839,'{"percent":100,"atSeconds":1798113411.564}',NULL,NULL,NULL);
INSERT INTO robots VALUES('plugged','plugged-store',2,NULL,0,10.0,NULL,1,1798113411904,1798113411904,'{"version":2,"state":"moving","steps":[{"node":"plugged-store","eta":"2026-12-24T11:56:52.471+00:00","actions":[],"charge":{"untilPercent":95,"restUntilPercent":30}}],"onTimeChances":{},"actions":[]}',0,290,1.0,0,0,NULL,'{"percent":10,"atSeconds":1798113411.904}',NULL,NULL,NULL);
INSERT INTO robots VALUES('unplugging','cancelled-ward',2,NULL,0,100.0,NULL,1,1798113412640,1798113412640,'{"version":2,"state":"moving","steps":[{"node":"cancelled-ward","eta":"2026-12-24T11:56:52.845+00:00","actions":[]},{"node":"cancelled-hall","edge":"cancelled-hall~ward","eta":"2026-12-24T11:57:02.845+00:00","actions":[{"task":"unplugging"}]},{"node":"cancelled-ward","edge":"cancelled-hall~ward","eta":"2026-12-24T11:57:12.845+00:00","actions":[{"type":"dropoff","task":"unplugging"}]}],"onTimeChances":{"unplugging":1},"actions":[{"task":"unplugging"},{"type":"dropoff","task":"unplugging"}]}',0,300,1.0,0,0,1798113412895,'{"percent":100,"atSeconds":1798113412.64}',NULL,NULL,NULL);
INSERT INTO robots VALUES('halted','suspect-ward',2,NULL,0,100.0,NULL,1,1798113412994,1798113412994,'{"version":1,"steps":[{"node":"suspect-ward","eta":"2026-12-24T11:56:52.994+00:00","actions":[]}],"onTimeChances":{},"actions":[]}',0,305,1.0,0,0,NULL,'{"percent":100,"atSeconds":1798113412.994}',NULL,'Its emergency stop is active.',NULL);
INSERT INTO robots VALUES('promised','promised-hall',2,'promised-store~hall',0,100.0,NULL,1,1798113413852,1798113413852,'{"version":5,"state":"moving","steps":[{"node":"promised-store","eta":"2026-12-24T11:57:03.852+00:00","actions":[{"task":"promised"}]},{"node":"promised-hall","edge":"promised-store~hall","eta":"2026-12-24T11:57:13.852+00:00","actions":[]},{"node":"promised-ward","edge":"promised-hall~ward","eta":"2026-12-24T11:57:23.852+00:00","actions":[{"type":"dropoff","task":"promised"}]}],"onTimeChances":{"promised":1},"actions":[{"task":"promised"},{"type":"dropoff","task":"promised"}]}',0,336,1.0,0,0,1798113413852,'{"percent":100,"atSeconds":1798113413.852,"span":{"seconds":10.54200005531311,"drivenSeconds":10}}',NULL,NULL,NULL);
INSERT INTO robots VALUES('trapped','chute',4,NULL,0,NULL,NULL,1,1798113414085,1798113414085,'{"version":2,"steps":[{"node":"chute","eta":"2026-12-24T11:56:54.085+00:00","actions":[]}],"onTimeChances":{},"actions":[]}',0,331,1.0,0,0,NULL,NULL,NULL,NULL,NULL);
CREATE TABLE IF NOT EXISTS "sites" (
    "id" INTEGER NOT NULL CONSTRAINT "pk_sites" PRIMARY KEY,
    "site" TEXT NOT NULL,
    "startup_hash" TEXT NULL,
    "revision" INTEGER NOT NULL
);
INSERT INTO sites VALUES(1,replace('{\n  "name": "St. Élise\u0027s",\n  "allowUnlinkedFloors": true,\n  "nodes": [\n    {"id":"pharmacy","floor":"main","x":0,"y":0,"tags":["hub"]},\n    {"id":"lobby","floor":"main","x":10,"y":0,"tags":[]},\n    {"id":"ward","floor":"main","x":20,"y":0,"tags":["station"]},\n    {"id":"lab","floor":"main","x":10,"y":12.5,"tags":["station"]},\n    {"id":"garage","floor":"main","x":10,"y":-10,"tags":["parking","charger"]},\n    {"id":"chute","floor":"main","x":30,"y":0,"tags":[]},\n    {"id":"offline-store","floor":"offline","x":0,"y":0,"tags":[]},\n    {"id":"offline-hall","floor":"offline","x":10,"y":0,"tags":[]},\n    {"id":"offline-ward","floor":"offline","x":20,"y":0,"tags":[]},\n    {"id":"stalled-store","floor":"stalled","x":0,"y":0,"tags":[]},\n    {"id":"stalled-hall","floor":"stalled","x":10,"y":0,"tags":[]},\n    {"id":"stalled-ward","floor":"stalled","x":20,"y":0,"tags":[]},\n    {"id":"moving-store","floor":"moving","x":0,"y":0,"tags":[]},\n    {"id":"moving-hall","floor":"moving","x":10,"y":0,"tags":[]},\n    {"id":"moving-ward","floor":"moving","x":20,"y":0,"tags":[]},\n    {"id":"stopped-store","floor":"stopped","x":0,"y":0,"tags":[]},\n    {"id":"stopped-hall","floor":"stopped","x":10,"y":0,"tags":[]},\n    {"id":"stopped-ward","floor":"stopped","x":20,"y":0,"tags":[]},\n    {"id":"waiting-store","floor":"waiting","x":0,"y":0,"tags":[]},\n    {"id":"waiting-hall","floor":"waiting","x":10,"y":0,"tags":[]},\n    {"id":"waiting-ward","floor":"waiting","x":20,"y":0,"tags":[]},\n    {"id":"closed-store","floor":"closed","x":0,"y":0,"tags":[]},\n    {"id":"closed-hall","floor":"closed","x":10,"y":0,"tags":[]},\n    {"id":"closed-ward","floor":"closed","x":20,"y":0,"tags":[]},\n    {"id":"returning-store","floor":"returning","x":0,"y":0,"tags":[]},\n    {"id":"returning-hall","floor":"returning","x":10,"y":0,"tags":[]},\n    {"id":"returning-ward","floor":"returning","x":20,"y":0,"tags":[]},\n    {"id":"relocated-store","floor":"relocated","x":0,"y":0,"tags":[]},\n    {"id":"relocated-hall","floor":"relocated","x":10,"y":0,"tags":[]},\n    {"id":"relocated-ward","floor":"relocated","x":20,"y":0,"tags":[]},\n    {"id":"repair-store","floor":"repair","x":0,"y":0,"tags":[]},\n    {"id":"repair-hall","floor":"repair","x":10,"y":0,"tags":[]},\n    {"id":"repair-ward","floor":"repair","x":20,"y":0,"tags":[]},\n    {"id":"early-store","floor":"early","x":0,"y":0,"tags":[]},\n    {"id":"early-hall","floor":"early","x":10,"y":0,"tags":[]},\n    {"id":"early-ward","floor":"early","x":20,"y":0,"tags":[]},\n    {"id":"charging-store","floor":"charging","x":0,"y":0,"tags":["charger"]},\n    {"id":"charging-hall","floor":"charging","x":10,"y":0,"tags":[]},\n    {"id":"charging-ward","floor":"charging","x":20,"y":0,"tags":[]},\n    {"id":"nocharge-store","floor":"nocharge","x":0,"y":0,"tags":["charger"]},\n    {"id":"nocharge-hall","floor":"nocharge","x":10,"y":0,"tags":[]},\n    {"id":"nocharge-ward","floor":"nocharge","x":20,"y":0,"tags":[]},\n    {"id":"drained-store","floor":"drained","x":0,"y":0,"tags":["charger"]},\n    {"id":"drained-hall","floor":"drained","x":10,"y":0,"tags":[]},\n    {"id":"drained-ward","floor":"drained","x":20,"y":0,"tags":[]},\n    {"id":"promised-store","floor":"promised","x":0,"y":0,"tags":[]},\n    {"id":"promised-hall","floor":"promised","x":10,"y":0,"tags":[]},\n    {"id":"promised-ward","floor":"promised","x":20,"y":0,"tags":[]},\n    {"id":"carrying-store","floor":"carrying","x":0,"y":0,"tags":[]},\n    {"id":"carrying-hall","floor":"carrying","x":10,"y":0,"tags":[]},\n    {"id":"carrying-ward","floor":"carrying","x":20,"y":0,"tags":[]},\n    {"id":"failed-store","floor":"failed","x":0,"y":0,"tags":[]},\n    {"id":"failed-hall","floor":"failed","x":10,"y":0,"tags":[]},\n    {"id":"failed-ward","floor":"failed","x":20,"y":0,"tags":[]},\n    {"id":"cancelled-store","floor":"cancelled","x":0,"y":0,"tags":[]},\n    {"id":"cancelled-hall","floor":"cancelled","x":10,"y":0,"tags":[]},\n    {"id":"cancelled-ward","floor":"cancelled","x":20,"y":0,"tags":[]},\n    {"id":"blocked-store","floor":"blocked","x":0,"y":0,"tags":[]},\n    {"id":"blocked-hall","floor":"blocked","x":10,"y":0,"tags":[]},\n    {"id":"blocked-ward","floor":"blocked","x":20,"y":0,"tags":[]},\n    {"id":"astray-store","floor":"astray","x":0,"y":0,"tags":[]},\n    {"id":"astray-hall","floor":"astray","x":10,"y":0,"tags":[]},\n    {"id":"astray-ward","floor":"astray","x":20,"y":0,"tags":[]},\n    {"id":"refusing-store","floor":"refusing","x":0,"y":0,"tags":[]},\n    {"id":"refusing-hall","floor":"refusing","x":10,"y":0,"tags":[]},\n    {"id":"refusing-ward","floor":"refusing","x":20,"y":0,"tags":[]},\n    {"id":"plugged-store","floor":"plugged","x":0,"y":0,"tags":["charger"]},\n    {"id":"plugged-hall","floor":"plugged","x":10,"y":0,"tags":[]},\n    {"id":"plugged-ward","floor":"plugged","x":20,"y":0,"tags":[]},\n    {"id":"suspect-store","floor":"suspect","x":0,"y":0,"tags":[]},\n    {"id":"suspect-hall","floor":"suspect","x":10,"y":0,"tags":[]},\n    {"id":"suspect-ward","floor":"suspect","x":20,"y":0,"tags":[]}\n  ],\n  "edges": [\n    {"id":"pharmacy~lobby","from":"pharmacy","to":"lobby","travelSeconds":10,"oneWay":false},\n    {"id":"lobby~ward","from":"lobby","to":"ward","travelSeconds":10,"oneWay":false},\n    {"id":"lobby~lab","from":"lobby","to":"lab","travelSeconds":12.5,"oneWay":false},\n    {"id":"lobby~garage","from":"lobby","to":"garage","travelSeconds":10,"oneWay":false},\n    {"id":"ward~chute","from":"ward","to":"chute","travelSeconds":300,"oneWay":true},\n    {"id":"offline-store~hall","from":"offline-store","to":"offline-hall","travelSeconds":10,"oneWay":false},\n    {"id":"offline-hall~ward","from":"offline-hall","to":"offline-ward","travelSeconds":10,"oneWay":false},\n    {"id":"stalled-store~hall","from":"stalled-store","to":"stalled-hall","travelSeconds":10,"oneWay":false},\n    {"id":"stalled-hall~ward","from":"stalled-hall","to":"stalled-ward","travelSeconds":10,"oneWay":false},\n    {"id":"moving-store~hall","from":"moving-store","to":"moving-hall","travelSeconds":10,"oneWay":false},\n    {"id":"moving-hall~ward","from":"moving-hall","to":"moving-ward","travelSeconds":10,"oneWay":false},\n    {"id":"stopped-store~hall","from":"stopped-store","to":"stopped-hall","travelSeconds":10,"oneWay":false},\n    {"id":"stopped-hall~ward","from":"stopped-hall","to":"stopped-ward","travelSeconds":10,"oneWay":false},\n    {"id":"waiting-store~hall","from":"waiting-store","to":"waiting-hall","travelSeconds":10,"oneWay":false},\n    {"id":"waiting-hall~ward","from":"waiting-hall","to":"waiting-ward","travelSeconds":10,"oneWay":false},\n    {"id":"closed-store~hall","from":"closed-store","to":"closed-hall","travelSeconds":10,"oneWay":false},\n    {"id":"closed-hall~ward","from":"closed-hall","to":"closed-ward","travelSeconds":10,"oneWay":false},\n    {"id":"returning-store~hall","from":"returning-store","to":"returning-hall","travelSeconds":10,"oneWay":false},\n    {"id":"returning-hall~ward","from":"returning-hall","to":"returning-ward","travelSeconds":10,"oneWay":false},\n    {"id":"relocated-store~hall","from":"relocated-store","to":"relocated-hall","travelSeconds":10,"oneWay":false},\n    {"id":"relocated-hall~ward","from":"relocated-hall","to":"relocated-ward","travelSeconds":10,"oneWay":false},\n    {"id":"repair-store~hall","from":"repair-store","to":"repair-hall","travelSeconds":10,"oneWay":false},\n    {"id":"repair-hall~ward","from":"repair-hall","to":"repair-ward","travelSeconds":10,"oneWay":false},\n    {"id":"early-store~hall","from":"early-store","to":"early-hall","travelSeconds":10,"oneWay":false},\n    {"id":"early-hall~ward","from":"early-hall","to":"early-ward","travelSeconds":10,"oneWay":false},\n    {"id":"charging-store~hall","from":"charging-store","to":"charging-hall","travelSeconds":10,"oneWay":false},\n    {"id":"charging-hall~ward","from":"charging-hall","to":"charging-ward","travelSeconds":10,"oneWay":false},\n    {"id":"nocharge-store~hall","from":"nocharge-store","to":"nocharge-hall","travelSeconds":10,"oneWay":false},\n    {"id":"nocharge-hall~ward","from":"nocharge-hall","to":"nocharge-ward","travelSeconds":10,"oneWay":false},\n    {"id":"drained-store~hall","from":"drained-store","to":"drained-hall","travelSeconds":10,"oneWay":false},\n    {"id":"drained-hall~ward","from":"drained-hall","to":"drained-ward","travelSeconds":10,"oneWay":false},\n    {"id":"promised-store~hall","from":"promised-store","to":"promised-hall","travelSeconds":10,"oneWay":false},\n    {"id":"promised-hall~ward","from":"promised-hall","to":"promised-ward","travelSeconds":10,"oneWay":false},\n    {"id":"carrying-store~hall","from":"carrying-store","to":"carrying-hall","travelSeconds":10,"oneWay":false},\n    {"id":"carrying-hall~ward","from":"carrying-hall","to":"carrying-ward","travelSeconds":10,"oneWay":false},\n    {"id":"failed-store~hall","from":"failed-store","to":"failed-hall","travelSeconds":10,"oneWay":false},\n    {"id":"failed-hall~ward","from":"failed-hall","to":"failed-ward","travelSeconds":10,"oneWay":false},\n    {"id":"cancelled-store~hall","from":"cancelled-store","to":"cancelled-hall","travelSeconds":10,"oneWay":false},\n    {"id":"cancelled-hall~ward","from":"cancelled-hall","to":"cancelled-ward","travelSeconds":10,"oneWay":false},\n    {"id":"blocked-store~hall","from":"blocked-store","to":"blocked-hall","travelSeconds":10,"oneWay":false},\n    {"id":"blocked-hall~ward","from":"blocked-hall","to":"blocked-ward","travelSeconds":10,"oneWay":false},\n    {"id":"astray-store~hall","from":"astray-store","to":"astray-hall","travelSeconds":10,"oneWay":false},\n    {"id":"astray-hall~ward","from":"astray-hall","to":"astray-ward","travelSeconds":10,"oneWay":false},\n    {"id":"refusing-store~hall","from":"refusing-store","to":"refusing-hall","travelSeconds":10,"oneWay":false},\n    {"id":"refusing-hall~ward","from":"refusing-hall","to":"refusing-ward","travelSeconds":10,"oneWay":false},\n    {"id":"plugged-store~hall","from":"plugged-store","to":"plugged-hall","travelSeconds":10,"oneWay":false},\n    {"id":"plugged-hall~ward","from":"plugged-hall","to":"plugged-ward","travelSeconds":10,"oneWay":false},\n    {"id":"suspect-store~hall","from":"suspect-store","to":"suspect-hall","travelSeconds":10,"oneWay":false},\n    {"id":"suspect-hall~ward","from":"suspect-hall","to":"suspect-ward","travelSeconds":10,"oneWay":false}\n  ],\n  "zones": [\n    {"id":"door","edges":["pharmacy~lobby"]},\n    {"id":"lift","edges":["lobby~ward","lobby~lab"],"meanFreeSeconds":600,"meanBlockedSeconds":90.5},\n    {"id":"works","edges":["lobby~garage"]},\n    {"id":"waiting-door","edges":["waiting-store~hall"]}\n  ]\n}\n','\n',char(10)),'167ca6eea2aabb5cdd0131519c6c44ff8bec17c1062126f8143f3c44991f2a78',12);
CREATE TABLE IF NOT EXISTS "tasks" (
    "id" TEXT NOT NULL CONSTRAINT "pk_tasks" PRIMARY KEY,
    "pickup" TEXT NOT NULL,
    "dropoff" TEXT NOT NULL,
    "load" INTEGER NOT NULL,
    "priority" TEXT NOT NULL,
    "number" INTEGER NOT NULL,
    "submitted_at" INTEGER NOT NULL,
    "ready_at" INTEGER NULL,
    "deadline" INTEGER NOT NULL,
    "deadline_stated" INTEGER NOT NULL,
    "status" TEXT NOT NULL,
    "robot" TEXT NULL,
    "hold_reason" TEXT NULL,
    "picked_up_at" INTEGER NULL,
    "finished_at" INTEGER NULL,
    "revision" INTEGER NOT NULL
, "assignment" TEXT NULL, "load_seconds" REAL NOT NULL DEFAULT 0.0, "load_seconds_stated" INTEGER NOT NULL DEFAULT 0, "reassignments" INTEGER NOT NULL DEFAULT 0, "unload_seconds" REAL NOT NULL DEFAULT 0.0, "unload_seconds_stated" INTEGER NOT NULL DEFAULT 0, "late_warned_at" INTEGER NULL, "pinned_to" TEXT NULL, "relocated_to" TEXT NULL, "to_be_returned" INTEGER NOT NULL DEFAULT 0, "ward" TEXT NULL, "failure" TEXT NULL, "promised_to" TEXT NULL);
INSERT INTO tasks VALUES('offline','offline-store','offline-ward',1,'Routine',17,1798113380151,NULL,1798114992651,0,'Loaded','offline',NULL,1798113380673,NULL,21,'{"robot":"offline","cause":"reportedPickup","takenOff":[]}',0.0,0,0,0.0,0,NULL,NULL,NULL,0,NULL,NULL,NULL);
INSERT INTO tasks VALUES('pinned-to-offline','offline-store','offline-ward',1,'Routine',20,1798113380791,NULL,1798114993291,0,'Queued',NULL,'NoRobot',NULL,NULL,36,'{"robot":"offline","cause":"pinned","takenOff":[]}',0.0,0,0,0.0,0,NULL,'offline',NULL,0,NULL,NULL,NULL);
INSERT INTO tasks VALUES('stalled','stalled-store','stalled-ward',1,'Routine',31,1798113387783,NULL,1798115000283,0,'Loaded','stalled',NULL,1798113389487,NULL,41,'{"robot":"stalled","cause":"onlyRobot","takenOff":[]}',0.0,0,0,0.0,0,NULL,NULL,NULL,0,NULL,NULL,NULL);
INSERT INTO tasks VALUES('delivered','pharmacy','ward',2,'Stat',69,1798113398592,NULL,1798116998580,1,'Delivered','near',NULL,1798113399981,1798113400068,82,'{"robot":"near","cause":"bestRobot","runnerUp":"far","secondsLater":98,"takenOff":[]}',12.5,1,0,8.0,1,NULL,NULL,NULL,0,'2-north',NULL,NULL);
INSERT INTO tasks VALUES('delivered-late','pharmacy','ward',1,'Routine',71,1798113398880,NULL,1798113399873,1,'Delivered','near',NULL,1798113400010,1798113400090,84,'{"robot":"near","cause":"bestRobot","runnerUp":"far","secondsLater":85,"takenOff":[]}',0.0,0,0,0.0,0,1798113399308,NULL,NULL,0,NULL,NULL,NULL);
INSERT INTO tasks VALUES('withdrawn','lab','ward',99,'Urgent',80,1798113400099,NULL,1798115012599,0,'Cancelled',NULL,NULL,NULL,1798113400398,90,NULL,0.0,0,0,0.0,0,NULL,NULL,NULL,0,'2-north',NULL,NULL);
INSERT INTO tasks VALUES('by-hand','lab','pharmacy',1,'Routine',85,1798113400431,NULL,1798115012931,0,'Delivered',NULL,NULL,NULL,1798113400451,93,NULL,0.0,0,0,0.0,0,NULL,NULL,NULL,0,NULL,NULL,NULL);
INSERT INTO tasks VALUES('moving','moving-store','moving-ward',1,'Routine',90,1798113400487,NULL,1798115012987,0,'Loaded','moving',NULL,1798113400730,NULL,100,'{"robot":"moving","cause":"onlyRobot","takenOff":[]}',0.0,0,0,0.0,0,NULL,NULL,NULL,0,NULL,NULL,NULL);
INSERT INTO tasks VALUES('stopped','stopped-store','stopped-ward',1,'Routine',96,1798113400864,NULL,1798115013364,0,'Loaded','stopped',NULL,1798113401544,NULL,110,'{"robot":"stopped","cause":"onlyRobot","takenOff":[]}',0.0,0,0,0.0,0,NULL,NULL,NULL,0,NULL,NULL,NULL);
INSERT INTO tasks VALUES('waiting','waiting-store','waiting-ward',1,'Routine',103,1798113401628,NULL,1798115014128,0,'Loaded','waiting',NULL,1798113401767,NULL,120,'{"robot":"waiting","cause":"onlyRobot","takenOff":[]}',0.0,0,0,0.0,0,NULL,NULL,NULL,0,NULL,NULL,NULL);
INSERT INTO tasks VALUES('early','early-store','early-hall',1,'Routine',113,1798113401862,1798113641857,1798115254357,0,'Assigned','early',NULL,NULL,NULL,131,'{"robot":"early","cause":"onlyRobot","takenOff":[]}',0.0,0,0,0.0,0,NULL,NULL,NULL,0,NULL,NULL,NULL);
INSERT INTO tasks VALUES('closed','closed-store','closed-ward',1,'Routine',118,1798113401911,NULL,1798115014411,0,'Loaded','closed',NULL,1798113402042,NULL,140,'{"robot":"closed","cause":"onlyRobot","takenOff":[]}',0.0,0,0,0.0,0,1798113402390,NULL,NULL,0,NULL,NULL,NULL);
INSERT INTO tasks VALUES('returning','returning-store','returning-ward',1,'Routine',125,1798113402099,NULL,1798115014599,0,'Returning','returning',NULL,1798113402432,NULL,143,'{"robot":"returning","cause":"onlyRobot","takenOff":[]}',0.0,0,0,0.0,0,NULL,NULL,NULL,0,NULL,NULL,NULL);
INSERT INTO tasks VALUES('relocated','relocated-store','relocated-ward',1,'Routine',132,1798113402493,NULL,1798115014993,0,'Assigned','relocated',NULL,1798113402831,NULL,157,'{"robot":"relocated","cause":"onlyRobot","takenOff":["relocated"]}',0.0,0,0,0.0,0,NULL,NULL,'relocated-hall',1,NULL,NULL,NULL);
INSERT INTO tasks VALUES('repair','repair-store','repair-ward',1,'Routine',140,1798113402923,NULL,1798115015423,0,'Loaded','repair',NULL,1798113403053,NULL,158,'{"robot":"repair","cause":"onlyRobot","takenOff":[]}',0.0,0,0,0.0,0,NULL,NULL,NULL,0,NULL,NULL,NULL);
INSERT INTO tasks VALUES('drained','drained-store','drained-ward',1,'Routine',159,1798113403628,NULL,1798115016128,0,'Loaded','drained',NULL,1798113403765,NULL,191,'{"robot":"drained","cause":"onlyRobot","takenOff":[]}',0.0,0,0,0.0,0,NULL,NULL,NULL,0,NULL,NULL,NULL);
INSERT INTO tasks VALUES('refusing','refusing-store','refusing-ward',1,'Routine',171,1798113404476,NULL,1798115016976,0,'Assigned','refusing',NULL,NULL,NULL,203,'{"robot":"refusing","cause":"onlyRobot","takenOff":[]}',0.0,0,0,0.0,0,NULL,NULL,NULL,0,NULL,NULL,NULL);
INSERT INTO tasks VALUES('carrying','carrying-store','carrying-ward',1,'Routine',178,1798113408942,NULL,1798115021442,0,'Loaded','carrying',NULL,1798113409275,NULL,219,'{"robot":"carrying","cause":"onlyRobot","takenOff":[]}',0.0,0,0,0.0,0,NULL,NULL,NULL,0,NULL,NULL,NULL);
INSERT INTO tasks VALUES('failed','failed-store','failed-ward',1,'Routine',186,1798113409495,NULL,1798115021995,0,'Queued',NULL,NULL,NULL,NULL,230,'{"robot":"failed","cause":"onlyRobot","takenOff":[]}',0.0,0,0,0.0,0,NULL,NULL,NULL,0,NULL,'{"robots":["failed"],"message":"Robot \u0027failed\u0027 failed to pick up the load at \u0027failed-store\u0027.","retryAt":"2026-12-24T12:56:49.813+00:00","timesInARow":1}',NULL);
INSERT INTO tasks VALUES('cancelled','cancelled-store','cancelled-ward',1,'Routine',194,1798113410044,NULL,1798115022544,0,'Cancelled',NULL,NULL,NULL,1798113410266,242,'{"robot":"cancelled","cause":"onlyRobot","takenOff":[]}',0.0,0,0,0.0,0,NULL,NULL,NULL,0,NULL,NULL,NULL);
INSERT INTO tasks VALUES('suspect','suspect-store','suspect-ward',1,'Routine',204,1798113410509,NULL,1798115023009,0,'Cancelled',NULL,NULL,NULL,1798113410956,257,'{"robot":"suspect","cause":"onlyRobot","takenOff":[]}',0.0,0,0,0.0,0,NULL,NULL,NULL,0,NULL,NULL,NULL);
INSERT INTO tasks VALUES('blocked','blocked-store','blocked-ward',1,'Routine',219,1798113411110,NULL,1798115023610,0,'Assigned','blocked',NULL,NULL,NULL,265,'{"robot":"blocked","cause":"onlyRobot","takenOff":[]}',0.0,0,0,0.0,0,NULL,NULL,NULL,0,NULL,NULL,NULL);
INSERT INTO tasks VALUES('astray','astray-store','astray-ward',1,'Routine',228,1798113411667,NULL,1798115024167,0,'Assigned','astray',NULL,NULL,NULL,279,'{"robot":"astray","cause":"onlyRobot","takenOff":[]}',0.0,0,0,0.0,0,NULL,NULL,NULL,0,NULL,NULL,NULL);
INSERT INTO tasks VALUES('unplugging','cancelled-hall','cancelled-ward',1,'Routine',242,1798113412746,NULL,1798115025246,0,'Assigned','unplugging',NULL,NULL,NULL,298,'{"robot":"unplugging","cause":"pinned","takenOff":[]}',0.0,0,0,0.0,0,NULL,'unplugging',NULL,0,NULL,NULL,NULL);
INSERT INTO tasks VALUES('promised','promised-store','promised-ward',1,'Routine',261,1798113413414,NULL,1798115025914,0,'Assigned','promised',NULL,NULL,NULL,323,'{"robot":"promised","cause":"onlyRobot","takenOff":[]}',0.0,0,0,0.0,0,NULL,NULL,NULL,0,NULL,NULL,'promised');
INSERT INTO tasks VALUES('impossible-stranded','ward','lab',1,'Routine',267,1798113414059,NULL,1798115026559,0,'Loaded','trapped','Stranded',1798113414073,NULL,336,'{"robot":"trapped","cause":"reportedPickup","takenOff":[]}',0.0,0,0,0.0,0,NULL,NULL,NULL,0,NULL,NULL,NULL);
INSERT INTO tasks VALUES('impossible-heavy','pharmacy','lab',99,'Routine',270,1798113414091,NULL,1798115026591,0,'Queued',NULL,'TooHeavy',NULL,NULL,336,NULL,0.0,0,0,0.0,0,NULL,NULL,NULL,0,NULL,NULL,NULL);
INSERT INTO tasks VALUES('pinned','ward','pharmacy',1,'Routine',279,1798113414832,NULL,1798115027332,0,'Assigned','far',NULL,NULL,NULL,345,'{"robot":"far","cause":"pinned","previous":"near","takenOff":[]}',0.0,0,1,0.0,0,NULL,'far',NULL,0,'2-north',NULL,NULL);
INSERT INTO tasks VALUES('late','pharmacy','lab',1,'Routine',288,1798113415070,NULL,1798113416069,1,'Assigned','near',NULL,NULL,NULL,350,'{"robot":"near","cause":"bestRobot","runnerUp":"far","secondsLater":90,"takenOff":[]}',0.0,0,0,0.0,0,1798113415396,NULL,NULL,0,NULL,NULL,NULL);
INSERT INTO tasks VALUES('tomorrow','pharmacy','lab',1,'Routine',290,1798113415077,1798199815075,1798201427575,0,'Queued',NULL,'NotReady',NULL,NULL,349,NULL,0.0,0,0,0.0,0,NULL,NULL,NULL,0,NULL,NULL,NULL);
CREATE TABLE IF NOT EXISTS "zones" (
    "id" TEXT NOT NULL CONSTRAINT "pk_zones" PRIMARY KEY,
    "reported_edge" TEXT NULL,
    "blocked" INTEGER NOT NULL,
    "seen_at" INTEGER NULL,
    "revision" INTEGER NOT NULL
, "estimate" TEXT NULL, "evidence" TEXT NULL, "blocked_since" INTEGER NULL, "history" TEXT NULL, "closed_reason" TEXT NULL, "closed_until" INTEGER NULL);
INSERT INTO zones VALUES('door',NULL,0,1798109918375,130,'{"free":{"seconds":1252.7536543149427,"lowSeconds":647.942676,"highSeconds":3434.426543},"blocked":{"seconds":262.4134452784125,"lowSeconds":70.7187,"highSeconds":786.257017},"fittedOn":{"observations":9,"changes":8,"watchedSeconds":14522.470999956131,"blockedSeconds":240.3159999847412}}','{"bins":[{"count":5820,"seconds":5820},{"toBlocked":true,"count":2,"seconds":2.059999942779541},{"fromBlocked":true,"count":1,"seconds":1.0160000324249268},{"fromBlocked":true,"toBlocked":true,"count":238,"seconds":238},{"fromBlocked":true,"count":1,"seconds":1.2999999523162842},{"fromBlocked":true,"count":1,"seconds":120.01999998092651},{"fromBlocked":true,"count":1,"seconds":2400.042000055313},{"toBlocked":true,"count":2,"seconds":5940.032999992371}],"size":{"observations":9,"changes":8,"watchedSeconds":14522.470999956131,"blockedSeconds":240.3159999847412}}',NULL,'{"fits":[{"logLikelihood":-0.00016372749230952888},{"logLikelihood":-0.03902543738299058,"lastingChance":0.25},{"logLikelihood":-0.3761747304663411,"lastingChance":0.25},{"logLikelihood":-2.661698647300461,"lastingChance":0.25},{"logLikelihood":-0.1479136348597173,"lastingChance":0.08333333333333333},{"logLikelihood":-0.9473116358131247,"lastingChance":0.08333333333333333},{"logLikelihood":-5.600450939807222,"lastingChance":0.08333333333333333},{"logLikelihood":-0.3754238552021686,"lastingChance":0.027777777777777776},{"logLikelihood":-1.4850074725713607,"lastingChance":0.027777777777777776},{"logLikelihood":-8.095036086876064,"lastingChance":0.027777777777777773},{"logLikelihood":-0.00025134397271264763,"lastingChance":0.0003333333333333333},{"lastingChance":3.3333333333333333E-06},{"logLikelihood":-0.00014382368728260708,"lastingChance":3.333333333333333E-08}]}',NULL,NULL);
INSERT INTO zones VALUES('works',NULL,1,1798111658403,130,'{"free":{"seconds":1146.050596817717,"lowSeconds":202.732296,"highSeconds":6430.315831},"blocked":{"seconds":276.563668886529,"lowSeconds":57.276566,"highSeconds":1833.636207},"fittedOn":{"observations":2,"watchedSeconds":60.01200008392334,"blockedSeconds":60.01200008392334}}','{"bins":[{"fromBlocked":true,"toBlocked":true,"count":1,"seconds":60.01200008392334}],"size":{"observations":2,"watchedSeconds":60.01200008392334,"blockedSeconds":60.01200008392334}}',1798111598391,'{"fits":[{"logLikelihood":-0.18053272510975793},{"logLikelihood":-0.17007602339519806,"lastingChance":0.5705077414702233},{"logLikelihood":-0.1437296951996008,"lastingChance":0.8102987575259991},{"logLikelihood":-0.0643397375029188,"lastingChance":0.9838936852449158},{"logLikelihood":-0.15162963124408518,"lastingChance":0.6163548397972568},{"logLikelihood":-0.11397538194820209,"lastingChance":0.8424167870755384},{"logLikelihood":-0.016574644187693444,"lastingChance":0.9898629198806822},{"logLikelihood":-0.14348912271742514,"lastingChance":0.6312960350396306},{"logLikelihood":-0.10244542049414654,"lastingChance":0.8521427837072478},{"lastingChance":0.9913631159507527},{"logLikelihood":-0.18009548559046573,"lastingChance":0.013181561039521407},{"logLikelihood":-0.18048646815960373,"lastingChance":0.0013301396026612637},{"logLikelihood":-0.18052807372668284,"lastingChance":0.00013313475139225395}]}','floor repairs',1798116998460);
INSERT INTO zones VALUES('lift',NULL,0,1798113398431,62,NULL,'{"bins":[],"size":{"observations":1}}',NULL,'{"fits":[{},{"lastingChance":0.25},{"lastingChance":0.25},{"lastingChance":0.25},{"lastingChance":0.08333333333333333},{"lastingChance":0.08333333333333333},{"lastingChance":0.08333333333333333},{"lastingChance":0.027777777777777776},{"lastingChance":0.027777777777777776},{"lastingChance":0.027777777777777773},{"lastingChance":0.0003333333333333333},{"lastingChance":3.3333333333333333E-06},{"lastingChance":3.333333333333333E-08}]}',NULL,NULL);
INSERT INTO zones VALUES('closed:repair-hall~ward','repair-hall~ward',0,NULL,67,NULL,NULL,NULL,NULL,NULL,1798113398503);
INSERT INTO zones VALUES('waiting-door',NULL,1,1798113401787,130,'{"free":{"seconds":1129.2993504777287,"lowSeconds":135.354544,"highSeconds":4907.702516},"blocked":{"seconds":282.6941213637648,"lowSeconds":93.703942,"highSeconds":2776.519462},"fittedOn":{"observations":2,"watchedSeconds":900.0009999275208,"blockedSeconds":900.0009999275208}}','{"bins":[{"fromBlocked":true,"toBlocked":true,"count":1,"seconds":900.0009999275208}],"size":{"observations":2,"watchedSeconds":900.0009999275208,"blockedSeconds":900.0009999275208}}',1798112501786,'{"fits":[{"logLikelihood":-1.636520974156754},{"logLikelihood":-1.4473415608356912,"lastingChance":0.628470986672953},{"logLikelihood":-1.140072523728179,"lastingChance":0.8510171657277167},{"logLikelihood":-0.831543359353103,"lastingChance":0.9676032260410152},{"logLikelihood":-0.8794825679520852,"lastingChance":0.8282752498663943},{"logLikelihood":-0.5220195166665282,"lastingChance":0.9433015445987027},{"logLikelihood":-0.2337749293904732,"lastingChance":0.9899627543551632},{"logLikelihood":-0.5675986101785875,"lastingChance":0.895863730323001},{"logLikelihood":-0.25376637230320953,"lastingChance":0.9682898154265883},{"lastingChance":0.9956286682675202},{"logLikelihood":-1.598975777587707,"lastingChance":0.05493926634262566},{"logLikelihood":-1.632143717259743,"lastingChance":0.006330868084363739},{"logLikelihood":-1.63607636912947,"lastingChance":0.000642587418620374}]}',NULL,NULL);
INSERT INTO zones VALUES('edge:stopped-store~hall','stopped-store~hall',1,1798113401587,130,'{"free":{"seconds":1146.184133,"lowSeconds":204.173215,"highSeconds":6434.429057},"blocked":{"seconds":275.202751,"lowSeconds":42.46295,"highSeconds":1783.591448},"fittedOn":{"observations":1}}','{"bins":[],"size":{"observations":1}}',1798113401587,'{"fits":[{},{"lastingChance":0.5},{"lastingChance":0.7},{"lastingChance":0.9},{"lastingChance":0.5},{"lastingChance":0.7},{"lastingChance":0.9},{"lastingChance":0.5},{"lastingChance":0.7},{"lastingChance":0.9},{"lastingChance":0.01},{"lastingChance":0.001},{"lastingChance":9.999999999999999E-05}]}',NULL,NULL);
INSERT INTO zones VALUES('closed:closed-hall~ward','closed-hall~ward',0,NULL,134,NULL,NULL,NULL,NULL,'a leak',1798115202056);
INSERT INTO zones VALUES('edge:blocked-hall~ward','blocked-hall~ward',1,1798113411332,270,'{"free":{"seconds":1146.184133,"lowSeconds":204.173215,"highSeconds":6434.429057},"blocked":{"seconds":275.202751,"lowSeconds":42.46295,"highSeconds":1783.591448},"fittedOn":{"observations":1}}','{"bins":[],"size":{"observations":1}}',1798113411332,'{"fits":[{},{"lastingChance":0.5},{"lastingChance":0.7},{"lastingChance":0.9},{"lastingChance":0.5},{"lastingChance":0.7},{"lastingChance":0.9},{"lastingChance":0.5},{"lastingChance":0.7},{"lastingChance":0.9},{"lastingChance":0.01},{"lastingChance":0.001},{"lastingChance":9.999999999999999E-05}]}',NULL,NULL);
CREATE TABLE IF NOT EXISTS "alerts" (
    "number" INTEGER NOT NULL CONSTRAINT "pk_alerts" PRIMARY KEY,
    "kind" TEXT NOT NULL,
    "message" TEXT NOT NULL,
    "raised_at" INTEGER NOT NULL,
    "robot" TEXT NULL,
    "task" TEXT NULL,
    "zone" TEXT NULL,
    "acknowledged_at" INTEGER NULL,
    "acknowledged_by" TEXT NULL,
    "cleared_at" INTEGER NULL,
    "revision" INTEGER NOT NULL
);
INSERT INTO alerts VALUES(26,'robotOffline','Robot ''offline'' fell silent at ''offline-store''.',1798113386659,'offline',NULL,NULL,NULL,NULL,NULL,31);
INSERT INTO alerts VALUES(28,'loadStuck','The load of task ''offline'' is on board robot ''offline'', last heard at ''offline-store''.',1798113386659,'offline','offline',NULL,NULL,NULL,NULL,31);
INSERT INTO alerts VALUES(33,'pinnedRobotUnavailable','Task ''pinned-to-offline'' is held up. It is pinned to robot ''offline'', which is not available.',1798113388211,'offline','pinned-to-offline',NULL,NULL,NULL,NULL,38);
INSERT INTO alerts VALUES(38,'robotStalled','Robot ''stalled'' has stalled at ''stalled-store'', and reports no blockage.',1798113391191,'stalled',NULL,NULL,NULL,NULL,NULL,45);
INSERT INTO alerts VALUES(40,'loadStuck','The load of task ''stalled'' is on board robot ''stalled'', last heard at ''stalled-store''.',1798113391191,'stalled','stalled',NULL,NULL,NULL,NULL,45);
INSERT INTO alerts VALUES(82,'taskImpossible','Task ''withdrawn'' is held up. No available robot has the capacity for a load of 99.',1798113400293,NULL,'withdrawn',NULL,NULL,NULL,1798113400664,98);
INSERT INTO alerts VALUES(116,'longBlockage','''waiting-door'' has been blocked since 2026-12-24 11:41:41Z, and deliveries wait for it.',1798113401896,NULL,NULL,'waiting-door',NULL,NULL,NULL,128);
INSERT INTO alerts VALUES(149,'loadStuck','The load of task ''repair'' is on board robot ''repair'', last heard at ''repair-store''.',1798113403144,'repair','repair',NULL,NULL,NULL,NULL,165);
INSERT INTO alerts VALUES(153,'lowBattery','Robot ''charging'' has fallen under its reserve of 15% at ''charging-store''.',1798113403432,'charging',NULL,NULL,NULL,NULL,NULL,179);
INSERT INTO alerts VALUES(155,'lowBattery','Robot ''nocharge'' has fallen under its reserve of 15% at ''nocharge-store''.',1798113403432,'nocharge',NULL,NULL,NULL,NULL,NULL,179);
INSERT INTO alerts VALUES(161,'notCharging','Robot ''nocharge'' gained no charge at ''nocharge-store''.',1798113403657,'nocharge',NULL,NULL,NULL,NULL,NULL,187);
INSERT INTO alerts VALUES(166,'lowBattery','Robot ''drained'' has fallen under its reserve of 15% at ''drained-hall''.',1798113403985,'drained',NULL,NULL,NULL,NULL,NULL,195);
INSERT INTO alerts VALUES(168,'loadWaitsForCharge','The load of task ''drained'' is on board robot ''drained'', which has to charge at ''drained-store'' first.',1798113404047,'drained','drained',NULL,NULL,NULL,NULL,197);
INSERT INTO alerts VALUES(196,'handoverFailed','Task ''failed'' is held up. Robot ''failed'' failed to pick up the load at ''failed-store''.',1798113410081,NULL,'failed',NULL,NULL,NULL,NULL,236);
INSERT INTO alerts VALUES(211,'robotTakenOut','Robot ''suspect'' has been taken out of service at ''suspect-store''. It failed to pick up task ''suspect'' at ''suspect-store'', and yet lists a load more.',1798113410920,'suspect',NULL,NULL,NULL,NULL,NULL,255);
INSERT INTO alerts VALUES(215,'pickupUnconfirmed','Task ''suspect'' is cancelled, but robot ''suspect'' was sent to pick it up, and has not said whether it did.',1798113410967,'suspect','suspect',NULL,NULL,NULL,NULL,258);
INSERT INTO alerts VALUES(236,'lowBattery','Robot ''plugged'' has fallen under its reserve of 15% at ''plugged-store''.',1798113412461,'plugged',NULL,NULL,NULL,NULL,NULL,288);
INSERT INTO alerts VALUES(254,'robotFault','Robot ''halted'' cannot work at ''suspect-ward''. Its emergency stop is active.',1798113413124,'halted',NULL,NULL,NULL,NULL,NULL,308);
INSERT INTO alerts VALUES(274,'taskImpossible','Task ''impossible-heavy'' is held up. No available robot has the capacity for a load of 99.',1798113414722,NULL,'impossible-heavy',NULL,1798113414799,'staff',NULL,338);
INSERT INTO alerts VALUES(276,'taskStranded','Task ''impossible-stranded'' is held up. Robot ''trapped'' has no path to ''lab''.',1798113414722,'trapped','impossible-stranded',NULL,NULL,NULL,NULL,337);
CREATE TABLE IF NOT EXISTS "webhooks" (
    "id" TEXT NOT NULL CONSTRAINT "pk_webhooks" PRIMARY KEY,
    "url" TEXT NOT NULL,
    "secret" TEXT NOT NULL,
    "types" TEXT NOT NULL,
    "delivered_through" INTEGER NOT NULL,
    "failures_in_a_row" INTEGER NOT NULL,
    "retry_at" INTEGER NULL,
    "last_failure" TEXT NULL,
    "removed" INTEGER NOT NULL,
    "revision" INTEGER NOT NULL
);
INSERT INTO webhooks VALUES('working','http://127.0.0.1:42871/ok','whsec_Hvz3hWc8KPKqeX6O9UJX5cmQ31gUPft4Yjoz+AavgsQ=','',294,0,NULL,NULL,0,353);
INSERT INTO webhooks VALUES('failing','http://127.0.0.1:42871/broken','whsec_r+f6S8FBcpGkuoRFm786CgGoSCbZA42N6Mrl+iErYLY=','task.late,alert',25,4,1798113431830,'it answered 500',0,278);
INSERT INTO webhooks VALUES('removed','','','zone',14,0,NULL,NULL,1,16);
CREATE TABLE IF NOT EXISTS "vehicles" (
    "id" TEXT NOT NULL CONSTRAINT "pk_vehicles" PRIMARY KEY,
    "manufacturer" TEXT NOT NULL,
    "serial_number" TEXT NOT NULL,
    "capacity" INTEGER NOT NULL,
    "speed_factor" REAL NOT NULL,
    "station_type" TEXT NOT NULL,
    "load_type" TEXT NOT NULL,
    "session" TEXT NOT NULL,
    "retired" INTEGER NOT NULL,
    "revision" INTEGER NOT NULL
);
INSERT INTO vehicles VALUES('refusing','acme','refusing',2,1.0,'floor','EPAL','{"version":"2.1.0","stamp":{"headerId":41,"timestamp":"2026-12-24T11:56:48.805+00:00"},"order":{"id":"dispatch-1798113404-174","nodes":[{"id":"refusing-ward","x":20,"mapId":"refusing"},{"id":"refusing-hall","edge":"refusing-hall~ward","sequenceId":2,"x":10,"mapId":"refusing"},{"id":"refusing-store","edge":"refusing-store~hall","sequenceId":4,"mapId":"refusing"}],"follows":"","deviationMetres":0.5,"decisionSequenceId":2,"action":{"id":"dispatch-1798113404-174-0","task":"refusing"},"sends":2,"sentAt":"2026-12-24T11:56:46.609+00:00","isCancelled":true},"ordersSent":2,"instantActionsSent":4,"toldAt":"2026-12-24T11:56:48.703+00:00","askedAt":"2026-12-24T11:56:54.957+00:00","questionId":"dispatch-1798113414-282","refusals":1,"cancelledPicks":[]}',0,343);
INSERT INTO vehicles VALUES('carrying','acme','carrying',2,1.0,'floor','EPAL','{"version":"2.1.0","stamp":{"headerId":2,"timestamp":"2026-12-24T11:56:49.356+00:00"},"order":{"id":"dispatch-1798113409-183","nodes":[{"id":"carrying-store","mapId":"carrying"},{"id":"carrying-hall","edge":"carrying-store~hall","sequenceId":2,"x":10,"mapId":"carrying"},{"id":"carrying-ward","edge":"carrying-hall~ward","sequenceId":4,"x":20,"mapId":"carrying"}],"follows":"dispatch-1798113409-181","deviationMetres":0.5,"decisionSequenceId":2,"action":{"id":"dispatch-1798113409-183-0","type":"dropoff","task":"carrying"},"isAccepted":true,"sends":1,"sentAt":"2026-12-24T11:56:49.275+00:00"},"ordersSent":2,"cancelledPicks":[]}',0,222);
INSERT INTO vehicles VALUES('failed','acme','failed',2,1.0,'floor','EPAL','{"version":"2.1.0","stamp":{"headerId":1,"timestamp":"2026-12-24T11:56:49.805+00:00"},"ordersSent":1,"cancelledPicks":[]}',0,230);
INSERT INTO vehicles VALUES('cancelled','acme','cancelled',2,1.0,'floor','EPAL','{"version":"2.1.0","stamp":{"headerId":1,"timestamp":"2026-12-24T11:56:50.156+00:00"},"order":{"id":"dispatch-1798113410-199","nodes":[{"id":"cancelled-store","mapId":"cancelled"}],"follows":"earlier","deviationMetres":0.5,"action":{"id":"dispatch-1798113410-199-0","task":"cancelled"},"isAccepted":true,"sends":1,"sentAt":"2026-12-24T11:56:50.128+00:00","isCancelled":true,"cancelId":"dispatch-1798113414-272"},"ordersSent":1,"instantActionsSent":5,"toldAt":"2026-12-24T11:56:54.448+00:00","askedAt":"2026-12-24T11:56:54.448+00:00","questionId":"dispatch-1798113414-273","cancelledPicks":["cancelled"]}',0,334);
INSERT INTO vehicles VALUES('suspect','acme','suspect',2,1.0,'floor','EPAL','{"version":"2.1.0","stamp":{"headerId":1,"timestamp":"2026-12-24T11:56:50.824+00:00"},"order":{"id":"dispatch-1798113410-207","nodes":[{"id":"suspect-store","mapId":"suspect"}],"follows":"earlier","deviationMetres":0.5,"action":{"id":"dispatch-1798113410-207-0","task":"suspect","isSettled":true},"isAccepted":true,"sends":1,"sentAt":"2026-12-24T11:56:50.691+00:00","isCancelled":true,"cancelId":"dispatch-1798113414-283"},"ordersSent":1,"instantActionsSent":5,"toldAt":"2026-12-24T11:56:54.957+00:00","askedAt":"2026-12-24T11:56:54.957+00:00","questionId":"dispatch-1798113414-284","sensesLoads":true,"cancelledPicks":["suspect"]}',0,343);
INSERT INTO vehicles VALUES('blocked','acme','blocked',2,1.0,'floor','EPAL','{"version":"2.1.0","stamp":{"headerId":1,"timestamp":"2026-12-24T11:56:51.319+00:00"},"order":{"id":"dispatch-1798113411-222","nodes":[{"id":"blocked-ward","x":20,"mapId":"blocked"},{"id":"blocked-hall","edge":"blocked-hall~ward","sequenceId":2,"x":10,"mapId":"blocked"},{"id":"blocked-store","edge":"blocked-store~hall","sequenceId":4,"mapId":"blocked"}],"follows":"earlier","deviationMetres":0.5,"decisionSequenceId":2,"action":{"id":"dispatch-1798113411-222-0","task":"blocked"},"isAccepted":true,"sends":1,"sentAt":"2026-12-24T11:56:51.244+00:00","standingSince":"2026-12-24T11:56:51.327+00:00","blockedAt":"2026-12-24T11:56:51.327+00:00"},"ordersSent":1,"errorEdge":"blocked-hall~ward","cancelledPicks":[]}',0,268);
INSERT INTO vehicles VALUES('astray','acme','astray',2,1.0,'floor','EPAL','{"version":"2.1.0","stamp":{"timestamp":"2026-12-24T11:56:51.549+00:00"},"order":{"id":"dispatch-1798113411-231","nodes":[{"id":"dispatch-start","x":18.5,"y":1.5,"mapId":"astray","isTemporary":true},{"id":"astray-ward","sequenceId":2,"x":20,"mapId":"astray"},{"id":"astray-hall","edge":"astray-hall~ward","sequenceId":4,"x":10,"mapId":"astray"},{"id":"astray-store","edge":"astray-store~hall","sequenceId":6,"mapId":"astray"}],"follows":"","deviationMetres":0.5,"decisionSequenceId":2,"action":{"id":"dispatch-1798113411-231-0","task":"astray"},"sends":1,"sentAt":"2026-12-24T11:56:51.855+00:00"},"ordersSent":1,"instantActionsSent":2,"askedAt":"2026-12-24T11:56:55.951+00:00","questionId":"dispatch-1798113415-294","cancelledPicks":[]}',0,352);
INSERT INTO vehicles VALUES('plugged','acme','plugged',2,1.0,'floor','EPAL','{"version":"2.1.0","stamp":{"headerId":1,"timestamp":"2026-12-24T11:56:52.613+00:00"},"ordersSent":1,"chargeTries":1,"chargeTriedAt":"2026-12-24T11:56:52.623+00:00","cancelledPicks":[]}',0,294);
INSERT INTO vehicles VALUES('unplugging','acme','unplugging',2,1.0,'floor','EPAL','{"version":"2.1.0","stamp":{"timestamp":"2026-12-24T11:56:52.63+00:00"},"instantActionsSent":2,"toldAt":"2026-12-24T11:56:52.9+00:00","askedAt":"2026-12-24T11:56:54.957+00:00","questionId":"dispatch-1798113414-285","stopChargingTries":1,"cancelledPicks":[]}',0,343);
INSERT INTO vehicles VALUES('halted','acme','halted',2,1.0,'floor','EPAL','{"version":"2.1.0","stamp":{"timestamp":"2026-12-24T11:56:52.988+00:00"},"cancelledPicks":[]}',0,305);
INSERT INTO vehicles VALUES('lost','acme','lost',2,1.0,'floor','EPAL','{"version":"2.1.0","stamp":{"timestamp":"2026-12-24T11:56:53.134+00:00"},"notJoinedBecause":"Its position is not initialised.","cancelledPicks":[]}',0,309);
INSERT INTO vehicles VALUES('unheard','other','0001',1,0.8000000000000000444,'rack','tote','{"cancelledPicks":[]}',0,311);
INSERT INTO vehicles VALUES('removed','other','0002',1,0.8000000000000000444,'rack','tote','{"cancelledPicks":[]}',1,313);
INSERT INTO vehicles VALUES('promised','acme','promised',2,1.0,'floor','EPAL','{"version":"2.1.0","stamp":{"headerId":3,"timestamp":"2026-12-24T11:56:53.927+00:00"},"order":{"id":"dispatch-1798113413-264","nodes":[{"id":"promised-hall","edge":"promised-hall~ward","sequenceId":2,"x":10,"mapId":"promised"},{"id":"promised-store","edge":"promised-store~hall","sequenceId":4,"mapId":"promised"}],"follows":"earlier","deviationMetres":0.5,"updateId":1,"stitchSequenceId":2,"decisionSequenceId":4,"action":{"id":"dispatch-1798113413-264-1","task":"promised"},"isAccepted":true,"sends":1,"sentAt":"2026-12-24T11:56:53.837+00:00"},"ordersSent":2,"cancelledPicks":[]}',0,325);
CREATE TABLE IF NOT EXISTS "__EFMigrationsLock" (
    "Id" INTEGER NOT NULL CONSTRAINT "PK___EFMigrationsLock" PRIMARY KEY,
    "Timestamp" TEXT NOT NULL
);
CREATE INDEX "ix_events_task" ON "events" ("task");
CREATE INDEX "ix_tasks_number" ON "tasks" ("number");
CREATE INDEX "ix_tasks_revision" ON "tasks" ("revision");
CREATE INDEX "ix_tasks_status_number" ON "tasks" ("status", "number");
CREATE INDEX "ix_alerts_revision" ON "alerts" ("revision");
COMMIT;
