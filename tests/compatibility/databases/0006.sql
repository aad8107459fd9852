BEGIN TRANSACTION;
CREATE TABLE alembic_version (
	version_num VARCHAR(32) NOT NULL, 
	CONSTRAINT alembic_version_pkc PRIMARY KEY (version_num)
);
INSERT INTO "alembic_version" VALUES('0006');
CREATE TABLE campaigns (
	id INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT, 
	public_id TEXT NOT NULL, 
	name TEXT NOT NULL, 
	organiser TEXT, 
	status TEXT NOT NULL, 
	policy TEXT NOT NULL, 
	random_seed BIGINT NOT NULL, 
	region TEXT, 
	budget INTEGER NOT NULL, 
	lease_seconds INTEGER NOT NULL, 
	cool_down_seconds INTEGER NOT NULL, 
	max_attempts INTEGER NOT NULL, 
	has_target_list BOOLEAN NOT NULL, 
	has_webhooks BOOLEAN NOT NULL, 
	created_at BIGINT NOT NULL, 
	recruited INTEGER NOT NULL, 
	reserved INTEGER NOT NULL, 
	covered INTEGER NOT NULL, 
	frontier INTEGER NOT NULL, 
	cooling_down INTEGER NOT NULL, 
	declined INTEGER NOT NULL, 
	unreachable INTEGER NOT NULL, 
	opted_out INTEGER NOT NULL, 
	erased INTEGER NOT NULL, 
	unlisted INTEGER NOT NULL, 
	people_made INTEGER NOT NULL, 
	holds_made INTEGER NOT NULL, 
	events_made BIGINT NOT NULL, 
	version BIGINT NOT NULL, 
	changed_at BIGINT NOT NULL, 
	next_due BIGINT, 
	opt_outs_seen BIGINT NOT NULL, reports_made INTEGER DEFAULT 0 NOT NULL, entries_made INTEGER DEFAULT 0 NOT NULL, id_key TEXT DEFAULT '' NOT NULL, unsigned_people INTEGER DEFAULT 0 NOT NULL, unsigned_holds INTEGER DEFAULT 0 NOT NULL, population BIGINT, target_size INTEGER DEFAULT 0 NOT NULL, outreach BOOLEAN DEFAULT 0 NOT NULL, outreach_limit INTEGER, reached INTEGER DEFAULT 0 NOT NULL, friend_asks INTEGER DEFAULT 0 NOT NULL, ask_script TEXT, invitation_text TEXT, outreach_message TEXT, 
	CONSTRAINT ck_campaigns_within_budget CHECK (recruited >= 0 AND reserved >= 0 AND recruited + reserved <= budget), 
	CONSTRAINT uq_campaigns_public_id UNIQUE (public_id)
);
INSERT INTO "campaigns" VALUES(1,'c0e9d57773478ecbb','Test',NULL,'active','adaptive',1,'US',20,172800,86400,3,1,1,1797825174133,2,1,4,7,2,1,0,1,1,1,11,4,19,13,1797825175540,4951511575291,2,2,16,'e1a0bc420f2404e121bf0b0d9ea4d9ff',0,0,NULL,5,0,NULL,0,0,NULL,NULL,NULL);
INSERT INTO "campaigns" VALUES(2,'c39e57865fd364b5a','Test',NULL,'active','mod',1,'US',10,172800,86400,3,0,1,1797825175629,1,1,6,5,1,0,0,0,0,0,9,3,22,12,1797825175978,4951511575968,2,2,15,'adbeeee47113bbe2ea6d75530295e3b3',0,0,NULL,0,1,9,1,0,NULL,NULL,'Hi {first_name}');
CREATE TABLE crowded_values (
	campaign_id INTEGER NOT NULL, 
	digest BIGINT NOT NULL, 
	CONSTRAINT pk_crowded_values PRIMARY KEY (campaign_id, digest), 
	CONSTRAINT fk_crowded_values_campaign_id FOREIGN KEY(campaign_id) REFERENCES campaigns (id) ON DELETE CASCADE
)
 WITHOUT ROWID

;
CREATE TABLE deliveries (
	webhook_id TEXT NOT NULL, 
	event_number BIGINT NOT NULL, 
	state TEXT NOT NULL, 
	attempts INTEGER NOT NULL, 
	next_attempt_at BIGINT, 
	last_result TEXT, 
	CONSTRAINT pk_deliveries PRIMARY KEY (webhook_id, event_number), 
	CONSTRAINT fk_deliveries_webhook_id FOREIGN KEY(webhook_id) REFERENCES webhooks (id) ON DELETE CASCADE
);
CREATE TABLE distinctions (
	first_id BIGINT NOT NULL, 
	second_id BIGINT NOT NULL, 
	CONSTRAINT pk_distinctions PRIMARY KEY (first_id, second_id)
)
 WITHOUT ROWID

;
INSERT INTO "distinctions" VALUES(8589934593,8589934594);
INSERT INTO "distinctions" VALUES(8589934595,8589934600);
CREATE TABLE doubts (
	first_id BIGINT NOT NULL, 
	second_id BIGINT NOT NULL, 
	reason TEXT NOT NULL, 
	CONSTRAINT pk_doubts PRIMARY KEY (first_id, second_id)
)
 WITHOUT ROWID

;
INSERT INTO "doubts" VALUES(8589934595,8589934600,'An entry links them, but each has a history of their own.');
CREATE TABLE entries (
	id INTEGER NOT NULL, 
	source TEXT NOT NULL, 
	nature TEXT NOT NULL, 
	details TEXT NOT NULL, 
	name TEXT, 
	organisation TEXT, 
	is_company BOOLEAN NOT NULL, 
	in_target BOOLEAN, 
	nominated BOOLEAN NOT NULL, 
	contact_count INTEGER, 
	report_id BIGINT, 
	owner BIGINT, 
	veil TEXT, 
	family BIGINT NOT NULL, 
	people TEXT NOT NULL, 
	CONSTRAINT pk_entries PRIMARY KEY (id)
);
INSERT INTO "entries" VALUES(4294967297,'seed','seed','[[5017895900191151370,"ref","a",null]]',NULL,NULL,0,NULL,0,NULL,NULL,NULL,NULL,4294967297,'4294967296');
INSERT INTO "entries" VALUES(4294967298,'report','listed','[[-2794305560238310377,"ref","b",null]]',NULL,NULL,0,NULL,0,NULL,4294967297,NULL,NULL,4294967298,'4294967297');
INSERT INTO "entries" VALUES(4294967299,'report','listed','[[4816630712626505805,"ref","c",null]]',NULL,NULL,0,NULL,0,NULL,4294967297,NULL,NULL,4294967299,'4294967298');
INSERT INTO "entries" VALUES(4294967300,'report','listed','[[4699455901916700984,"ref","d",null]]',NULL,NULL,0,NULL,0,NULL,4294967297,NULL,NULL,4294967300,'4294967299');
INSERT INTO "entries" VALUES(4294967301,'report','listed','[[-410993200321736566,"ref","e",null]]',NULL,NULL,0,NULL,0,NULL,4294967297,NULL,NULL,4294967301,'4294967300');
INSERT INTO "entries" VALUES(4294967302,'report','listed','[[-3287086604577874988,"ref","f",null]]',NULL,NULL,0,NULL,0,NULL,4294967297,NULL,NULL,4294967302,'4294967301');
INSERT INTO "entries" VALUES(4294967303,'report','listed','[[-8237922375289620708,"ref","g",null]]',NULL,NULL,0,NULL,0,NULL,4294967297,NULL,NULL,4294967303,'4294967302');
INSERT INTO "entries" VALUES(4294967304,'report','listed','[[-4954946557351378178,"ref","h",null]]',NULL,NULL,0,NULL,0,NULL,4294967297,NULL,NULL,4294967304,'4294967303');
INSERT INTO "entries" VALUES(4294967305,'report','listed','[[92401771483326085,"phone","+12025550143",null]]',NULL,NULL,0,NULL,0,NULL,4294967297,NULL,NULL,4294967305,'4294967304');
INSERT INTO "entries" VALUES(4294967306,'report','listed','[[-5195005365592204160,"email","one@example.org",null]]',NULL,NULL,0,NULL,0,NULL,4294967297,NULL,NULL,4294967305,'4294967304');
INSERT INTO "entries" VALUES(4294967307,'report','listed','[[4816630712626505805,"ref","c",null]]',NULL,NULL,0,NULL,0,NULL,4294967298,NULL,NULL,4294967299,'4294967298');
INSERT INTO "entries" VALUES(4294967308,'report','listed','[[92401771483326085,"phone","+12025550143",null],[-5195005365592204160,"email","one@example.org",null]]','Sample José',NULL,0,NULL,0,NULL,4294967298,NULL,NULL,4294967305,'4294967304');
INSERT INTO "entries" VALUES(4294967309,'pin','anchor','[[92401771483326085,"phone","+12025550143",null],[-5195005365592204160,"email",null,null]]','Sample José',NULL,0,NULL,0,NULL,NULL,4294967304,NULL,4294967305,'4294967304');
INSERT INTO "entries" VALUES(4294967310,'seed','seed','[[6843361331652079788,"email",null,null]]',NULL,NULL,0,NULL,0,NULL,NULL,NULL,NULL,4294967310,'4294967306');
INSERT INTO "entries" VALUES(4294967311,'decision','anchor','[[6843361331652079788,"email",null,null]]',NULL,NULL,0,NULL,0,NULL,NULL,4294967306,NULL,4294967310,'4294967306');
INSERT INTO "entries" VALUES(4294967312,'decision','listed','[[6843361331652079788,"email",null,null]]',NULL,NULL,0,NULL,0,NULL,NULL,NULL,NULL,4294967310,'4294967306');
INSERT INTO "entries" VALUES(8589934593,'seed','seed','[[7336036468285476531,"email","sam@example.org",null]]','Sam Seed',NULL,0,NULL,0,NULL,NULL,NULL,NULL,8589934593,'8589934592');
INSERT INTO "entries" VALUES(8589934594,'pin','anchor','[[7336036468285476531,"email","sam@example.org",null]]','Sam Seed',NULL,0,NULL,0,NULL,NULL,8589934592,NULL,8589934593,'8589934592');
INSERT INTO "entries" VALUES(8589934595,'report','listed','[[-5525262370112392951,"phone","+12025550101",null],[5308284111353460984,"phone","+12025550190",null]]','Ann Ash',NULL,0,NULL,1,NULL,8589934593,NULL,NULL,8589934595,'8589934593');
INSERT INTO "entries" VALUES(8589934596,'report','listed','[[5734594222045309863,"phone","+12025550102",null],[5308284111353460984,"phone","+12025550190",null]]','Bob Ash',NULL,0,NULL,0,300,8589934593,NULL,NULL,8589934595,'8589934594');
INSERT INTO "entries" VALUES(8589934597,'report','listed','[[-521979651652875370,"phone","+12025550103",null],[-9222307199497019221,"email","di@example.org",null]]','Cy Cole',NULL,0,NULL,0,NULL,8589934593,NULL,NULL,8589934597,'8589934595 8589934600');
INSERT INTO "entries" VALUES(8589934598,'report','listed','[[-1004480066422357032,"phone","+12025550104",null]]','Sample Pizza Delivery',NULL,0,NULL,0,NULL,8589934593,NULL,NULL,8589934598,'8589934596');
INSERT INTO "entries" VALUES(8589934599,'report','listed','[[662404167451404147,"phone","+12025550105",null]]','Ed Elm',NULL,0,NULL,0,NULL,8589934593,NULL,NULL,8589934599,'8589934597');
INSERT INTO "entries" VALUES(8589934600,'report','listed','[[-950554523861640130,"email","ed@example.org",null]]','Eddie',NULL,0,NULL,0,NULL,8589934593,NULL,NULL,8589934599,'8589934597');
INSERT INTO "entries" VALUES(8589934602,'decision','sealed','[[-521979651652875370,"phone",null,null]]',NULL,NULL,0,NULL,0,NULL,NULL,8589934595,NULL,8589934597,'8589934595');
INSERT INTO "entries" VALUES(8589934603,'decision','sealed','[[-9222307199497019221,"email",null,null]]',NULL,NULL,0,NULL,0,NULL,NULL,8589934600,NULL,8589934597,'8589934600');
INSERT INTO "entries" VALUES(8589934604,'decision','anchor','[[662404167451404147,"phone",null,null]]',NULL,NULL,0,NULL,0,NULL,NULL,8589934597,NULL,8589934599,'8589934597');
INSERT INTO "entries" VALUES(8589934605,'decision','anchor','[[-950554523861640130,"email",null,null]]',NULL,NULL,0,NULL,0,NULL,NULL,8589934597,NULL,8589934599,'8589934597');
INSERT INTO "entries" VALUES(8589934606,'decision','anchor','[[-5525262370112392951,"phone",null,null]]',NULL,NULL,0,NULL,0,NULL,NULL,8589934593,NULL,8589934595,'8589934593');
INSERT INTO "entries" VALUES(8589934607,'decision','anchor','[[5734594222045309863,"phone",null,null]]',NULL,NULL,0,NULL,0,NULL,NULL,8589934594,NULL,8589934595,'8589934594');
CREATE TABLE entry_values (
	digest BIGINT NOT NULL, 
	entry_id BIGINT NOT NULL, 
	CONSTRAINT pk_entry_values PRIMARY KEY (digest, entry_id)
)
 WITHOUT ROWID

;
INSERT INTO "entry_values" VALUES(-9222307199497019221,8589934597);
INSERT INTO "entry_values" VALUES(-9222307199497019221,8589934603);
INSERT INTO "entry_values" VALUES(-8237922375289620708,4294967303);
INSERT INTO "entry_values" VALUES(-5525262370112392951,8589934595);
INSERT INTO "entry_values" VALUES(-5525262370112392951,8589934606);
INSERT INTO "entry_values" VALUES(-5195005365592204160,4294967306);
INSERT INTO "entry_values" VALUES(-5195005365592204160,4294967308);
INSERT INTO "entry_values" VALUES(-5195005365592204160,4294967309);
INSERT INTO "entry_values" VALUES(-4954946557351378178,4294967304);
INSERT INTO "entry_values" VALUES(-3287086604577874988,4294967302);
INSERT INTO "entry_values" VALUES(-2794305560238310377,4294967298);
INSERT INTO "entry_values" VALUES(-1004480066422357032,8589934598);
INSERT INTO "entry_values" VALUES(-950554523861640130,8589934600);
INSERT INTO "entry_values" VALUES(-950554523861640130,8589934605);
INSERT INTO "entry_values" VALUES(-521979651652875370,8589934597);
INSERT INTO "entry_values" VALUES(-521979651652875370,8589934602);
INSERT INTO "entry_values" VALUES(-410993200321736566,4294967301);
INSERT INTO "entry_values" VALUES(92401771483326085,4294967305);
INSERT INTO "entry_values" VALUES(92401771483326085,4294967308);
INSERT INTO "entry_values" VALUES(92401771483326085,4294967309);
INSERT INTO "entry_values" VALUES(662404167451404147,8589934599);
INSERT INTO "entry_values" VALUES(662404167451404147,8589934604);
INSERT INTO "entry_values" VALUES(4699455901916700984,4294967300);
INSERT INTO "entry_values" VALUES(4816630712626505805,4294967299);
INSERT INTO "entry_values" VALUES(4816630712626505805,4294967307);
INSERT INTO "entry_values" VALUES(5017895900191151370,4294967297);
INSERT INTO "entry_values" VALUES(5308284111353460984,8589934595);
INSERT INTO "entry_values" VALUES(5308284111353460984,8589934596);
INSERT INTO "entry_values" VALUES(5734594222045309863,8589934596);
INSERT INTO "entry_values" VALUES(5734594222045309863,8589934607);
INSERT INTO "entry_values" VALUES(6843361331652079788,4294967310);
INSERT INTO "entry_values" VALUES(6843361331652079788,4294967311);
INSERT INTO "entry_values" VALUES(6843361331652079788,4294967312);
INSERT INTO "entry_values" VALUES(7336036468285476531,8589934593);
INSERT INTO "entry_values" VALUES(7336036468285476531,8589934594);
CREATE TABLE events (
	campaign_id INTEGER NOT NULL, 
	number BIGINT NOT NULL, 
	type TEXT NOT NULL, 
	key_id TEXT, 
	created_at BIGINT NOT NULL, 
	data TEXT NOT NULL, 
	CONSTRAINT pk_events PRIMARY KEY (campaign_id, number), 
	CONSTRAINT fk_events_campaign_id FOREIGN KEY(campaign_id) REFERENCES campaigns (id) ON DELETE CASCADE
)
 WITHOUT ROWID

;
INSERT INTO "events" VALUES(1,1,'campaign.created','k49ca4e1ef4bc',1797825174146,'{"budget": 20, "policy": "adaptive"}');
INSERT INTO "events" VALUES(1,2,'seeds.added','k49ca4e1ef4bc',1797825174146,'{"count": 1}');
INSERT INTO "events" VALUES(1,3,'target.changed','k49ca4e1ef4bc',1797825174205,'{"added": 5, "cleared": false, "covered": 0}');
INSERT INTO "events" VALUES(1,4,'report.received','k49ca4e1ef4bc',1797825174246,'{"person_id": "p0-c796d4255c5a", "recommendation_id": null, "contacts": 9, "new_people": 3, "covered": 4, "recruited": 1, "report_id": "b1-937458f7faaf"}');
INSERT INTO "events" VALUES(1,5,'people.merged','k49ca4e1ef4bc',1797825174321,'{"person_id": "p8-64ef52dc72ee", "merged_id": "p9-52561af50d06"}');
INSERT INTO "events" VALUES(1,6,'report.received','k49ca4e1ef4bc',1797825174321,'{"person_id": "p1-ef1843723cce", "recommendation_id": null, "contacts": 2, "new_people": 0, "covered": 4, "recruited": 2, "report_id": "b2-c34c053b64b5"}');
INSERT INTO "events" VALUES(1,7,'recommendation.made','k49ca4e1ef4bc',1797825175200,'{"recommendation_id": "r1-cf5fd7ffb308", "person_id": "p2-9e588ef09c28", "expected_new": 1.86}');
INSERT INTO "events" VALUES(1,8,'recommendation.closed','k49ca4e1ef4bc',1797825175274,'{"recommendation_id": "r1-cf5fd7ffb308", "person_id": "p2-9e588ef09c28", "outcome": "declined"}');
INSERT INTO "events" VALUES(1,9,'recommendation.made','k49ca4e1ef4bc',1797825175285,'{"recommendation_id": "r2-785f05e8b994", "person_id": "p8-64ef52dc72ee", "expected_new": 1.86}');
INSERT INTO "events" VALUES(1,10,'recommendation.closed','k49ca4e1ef4bc',1797825175291,'{"recommendation_id": "r2-785f05e8b994", "person_id": "p8-64ef52dc72ee", "outcome": "no_answer"}');
INSERT INTO "events" VALUES(1,11,'recommendation.made','k49ca4e1ef4bc',1797825175297,'{"recommendation_id": "r3-af4091ca1cda", "person_id": "p4-c3c2cc0e9011", "expected_new": 0.82}');
INSERT INTO "events" VALUES(1,12,'recommendation.closed','k49ca4e1ef4bc',1797825175337,'{"recommendation_id": "r3-af4091ca1cda", "person_id": "p4-c3c2cc0e9011", "outcome": "call_back"}');
INSERT INTO "events" VALUES(1,13,'opt_outs.received','k49ca4e1ef4bc',1797825175356,'{"count": 1, "undone": false}');
INSERT INTO "events" VALUES(1,14,'seeds.added','k49ca4e1ef4bc',1797825175372,'{"count": 1}');
INSERT INTO "events" VALUES(1,15,'people.opted_out','k49ca4e1ef4bc',1797825175391,'{"person_ids": ["p10-51d957ae65f4"]}');
INSERT INTO "events" VALUES(1,16,'person.erased','k49ca4e1ef4bc',1797825175391,'{"person_id": "p10-51d957ae65f4"}');
INSERT INTO "events" VALUES(1,17,'webhook.created','k49ca4e1ef4bc',1797825175512,'{"webhook_id": "w061bc936034e"}');
INSERT INTO "events" VALUES(1,18,'recommendation.made','k49ca4e1ef4bc',1797825175540,'{"recommendation_id": "r4-7ff0d3f19b0f", "person_id": "p7-e3eb2988b1b8", "expected_new": 0.82}');
INSERT INTO "events" VALUES(1,19,'key.created','k49ca4e1ef4bc',1797825175567,'{"key_id": "k78664049ada9", "role": "app"}');
INSERT INTO "events" VALUES(2,1,'campaign.created','k49ca4e1ef4bc',1797825175629,'{"budget": 10, "policy": "mod"}');
INSERT INTO "events" VALUES(2,2,'seeds.added','k49ca4e1ef4bc',1797825175629,'{"count": 1}');
INSERT INTO "events" VALUES(2,3,'recommendation.made','k49ca4e1ef4bc',1797825175651,'{"recommendation_id": "r1-d3c58cbcd6cc", "person_id": "p0-7cca8ada6454", "expected_new": 1.0}');
INSERT INTO "events" VALUES(2,4,'recommendation.closed','k49ca4e1ef4bc',1797825175671,'{"recommendation_id": "r1-d3c58cbcd6cc", "person_id": "p0-7cca8ada6454", "outcome": "reported"}');
INSERT INTO "events" VALUES(2,5,'report.received','k49ca4e1ef4bc',1797825175671,'{"person_id": "p0-7cca8ada6454", "recommendation_id": "r1-d3c58cbcd6cc", "contacts": 6, "new_people": 5, "covered": 6, "recruited": 1, "report_id": "b1-172a43b67087"}');
INSERT INTO "events" VALUES(2,6,'report.received','k49ca4e1ef4bc',1797825175792,'{"person_id": "p0-7cca8ada6454", "recommendation_id": null, "contacts": 1, "new_people": 1, "covered": 7, "recruited": 1, "report_id": "b2-ec7356f1d5d9"}');
INSERT INTO "events" VALUES(2,7,'report.withdrawn','k49ca4e1ef4bc',1797825175835,'{"report_id": "b2-ec7356f1d5d9", "person_id": "p0-7cca8ada6454", "covered": 6, "recruited": 1}');
INSERT INTO "events" VALUES(2,8,'people.split','k49ca4e1ef4bc',1797825175906,'{"person_id": "p3-5aa8ae9eaa36", "new_id": "p8-8c32d37ae1fb"}');
INSERT INTO "events" VALUES(2,9,'person.edited','k49ca4e1ef4bc',1797825175917,'{"person_id": "p8-8c32d37ae1fb", "fields": ["name"]}');
INSERT INTO "events" VALUES(2,10,'people.merged','k49ca4e1ef4bc',1797825175925,'{"person_id": "p5-bc62f5da9a16", "merged_id": "p6-0efb7c3fbe85"}');
INSERT INTO "events" VALUES(2,11,'people.distinguished','k49ca4e1ef4bc',1797825175932,'{"person_ids": ["p1-3c6795491d3b", "p2-96c6167836a0"]}');
INSERT INTO "events" VALUES(2,12,'recommendation.made','k49ca4e1ef4bc',1797825175955,'{"recommendation_id": "r2-6d3e156dbaab", "person_id": "p3-5aa8ae9eaa36", "expected_new": 5.0}');
INSERT INTO "events" VALUES(2,13,'recommendation.closed','k49ca4e1ef4bc',1797825175959,'{"recommendation_id": "r2-6d3e156dbaab", "person_id": "p3-5aa8ae9eaa36", "outcome": "declined"}');
INSERT INTO "events" VALUES(2,14,'recommendation.undone','k49ca4e1ef4bc',1797825175962,'{"recommendation_id": "r2-6d3e156dbaab", "person_id": "p3-5aa8ae9eaa36", "outcome": "declined"}');
INSERT INTO "events" VALUES(2,15,'recommendation.closed','k49ca4e1ef4bc',1797825175968,'{"recommendation_id": "r2-6d3e156dbaab", "person_id": "p3-5aa8ae9eaa36", "outcome": "no_answer"}');
INSERT INTO "events" VALUES(2,16,'recommendation.made','k49ca4e1ef4bc',1797825175978,'{"recommendation_id": "r3-7a81873c450d", "person_id": "p5-bc62f5da9a16", "expected_new": 5.0}');
INSERT INTO "events" VALUES(2,17,'recommendation.handed','k49ca4e1ef4bc',1797825175983,'{"recommendation_id": "r3-7a81873c450d", "person_id": "p5-bc62f5da9a16", "referrer_id": "p0-7cca8ada6454"}');
INSERT INTO "events" VALUES(2,18,'outreach.recorded','k49ca4e1ef4bc',1797825176008,'{"person_id": "p0-7cca8ada6454", "contact_id": "p1-3c6795491d3b", "outcome": "reached", "reached": 1, "covered": 6}');
INSERT INTO "events" VALUES(2,19,'outreach.recorded','k49ca4e1ef4bc',1797825176033,'{"person_id": "p0-7cca8ada6454", "contact_id": "p2-96c6167836a0", "outcome": "passed", "reached": 1, "covered": 6}');
INSERT INTO "events" VALUES(2,20,'webhook.created','k49ca4e1ef4bc',1797825176046,'{"webhook_id": "wa50ecfa1203a"}');
INSERT INTO "events" VALUES(2,21,'webhook.secret_rotated','k49ca4e1ef4bc',1797825176078,'{"webhook_id": "wa50ecfa1203a"}');
INSERT INTO "events" VALUES(2,22,'link.created','k49ca4e1ef4bc',1797825176111,'{"person_id": "p0-7cca8ada6454"}');
CREATE TABLE given_degrees (
	campaign_id INTEGER NOT NULL, 
	degree INTEGER NOT NULL, 
	probability DOUBLE NOT NULL, 
	CONSTRAINT pk_given_degrees PRIMARY KEY (campaign_id, degree), 
	CONSTRAINT fk_given_degrees_campaign_id FOREIGN KEY(campaign_id) REFERENCES campaigns (id) ON DELETE CASCADE
);
INSERT INTO "given_degrees" VALUES(1,2,0.5);
INSERT INTO "given_degrees" VALUES(1,9,0.5);
CREATE TABLE holds (
	id INTEGER NOT NULL, 
	campaign_id INTEGER NOT NULL, 
	person_id BIGINT NOT NULL, 
	holder TEXT, 
	expected_new DOUBLE NOT NULL, 
	reason TEXT NOT NULL, 
	created_at BIGINT NOT NULL, 
	expires_at BIGINT NOT NULL, 
	outcome TEXT, made_by TEXT, closed_by TEXT, shown TEXT, referrer_id BIGINT, note TEXT, attempts_before INTEGER DEFAULT 0 NOT NULL, retired TEXT, 
	CONSTRAINT pk_holds PRIMARY KEY (id), 
	CONSTRAINT fk_holds_campaign_id FOREIGN KEY(campaign_id) REFERENCES campaigns (id) ON DELETE CASCADE
);
INSERT INTO "holds" VALUES(4294967297,1,4294967298,NULL,1.86,'Listed by 2 of your recruits. Of those who can be asked now, they look the most likely to bring new people. About 72% of their new people should be in your target, more than most.',1797825175200,4951597975200,'declined','k49ca4e1ef4bc','k49ca4e1ef4bc',NULL,NULL,NULL,0,NULL);
INSERT INTO "holds" VALUES(4294967298,1,4294967304,NULL,1.86,'Listed by 2 of your recruits. Of those who can be asked now, they look the most likely to bring new people. About 72% of their new people should be in your target, more than most.',1797825175285,4951597975285,'no_answer','k49ca4e1ef4bc','k49ca4e1ef4bc',NULL,NULL,NULL,0,NULL);
INSERT INTO "holds" VALUES(4294967299,1,4294967300,NULL,0.82,'Listed by 1 of your recruits. Most of that recruit''s contacts are on no other list, so this is fresh ground.',1797825175297,4951597975297,'call_back','k49ca4e1ef4bc','k49ca4e1ef4bc',NULL,NULL,NULL,0,NULL);
INSERT INTO "holds" VALUES(4294967300,1,4294967303,'desk',0.82,'Listed by 1 of your recruits. Most of that recruit''s contacts are on no other list, so this is fresh ground.',1797825175540,4951597975540,NULL,'k49ca4e1ef4bc',NULL,NULL,NULL,NULL,0,NULL);
INSERT INTO "holds" VALUES(8589934593,2,8589934592,NULL,1.0,'A seed: you named them as a starting point.',1797825175651,4951597975651,'reported','k49ca4e1ef4bc',NULL,NULL,NULL,NULL,0,NULL);
INSERT INTO "holds" VALUES(8589934594,2,8589934595,NULL,5.0,'Listed by 1 of your recruits.',1797825175955,4951597975955,'no_answer','k49ca4e1ef4bc','k49ca4e1ef4bc',NULL,NULL,'Try at noon',0,NULL);
INSERT INTO "holds" VALUES(8589934595,2,8589934597,NULL,5.0,'Listed by 1 of your recruits.',1797825175978,4951597975983,NULL,'k49ca4e1ef4bc',NULL,NULL,8589934592,NULL,0,NULL);
CREATE TABLE identifiers (
	digest BIGINT NOT NULL, 
	person_id BIGINT NOT NULL, 
	kind TEXT NOT NULL, 
	value TEXT, 
	role TEXT NOT NULL, 
	position BIGINT NOT NULL, silenced BOOLEAN DEFAULT 0 NOT NULL, first_person BIGINT, 
	CONSTRAINT pk_identifiers PRIMARY KEY (digest, person_id)
)
 WITHOUT ROWID

;
INSERT INTO "identifiers" VALUES(-9222307199497019221,8589934600,'email','di@example.org','own',0,0,NULL);
INSERT INTO "identifiers" VALUES(-8237922375289620708,4294967302,'ref',NULL,'own',0,0,NULL);
INSERT INTO "identifiers" VALUES(-5525262370112392951,8589934593,'phone','+12025550101','own',0,0,NULL);
INSERT INTO "identifiers" VALUES(-5195005365592204160,4294967304,'email','one@example.org','own',1,0,4294967305);
INSERT INTO "identifiers" VALUES(-4954946557351378178,4294967303,'ref',NULL,'own',0,0,NULL);
INSERT INTO "identifiers" VALUES(-3287086604577874988,4294967301,'ref',NULL,'own',0,0,NULL);
INSERT INTO "identifiers" VALUES(-2794305560238310377,4294967297,'ref',NULL,'own',0,0,NULL);
INSERT INTO "identifiers" VALUES(-1004480066422357032,8589934596,'phone','+12025550104','own',0,0,NULL);
INSERT INTO "identifiers" VALUES(-950554523861640130,8589934597,'email','ed@example.org','own',1,0,8589934598);
INSERT INTO "identifiers" VALUES(-521979651652875370,8589934595,'phone','+12025550103','own',0,0,NULL);
INSERT INTO "identifiers" VALUES(-410993200321736566,4294967300,'ref',NULL,'own',0,0,NULL);
INSERT INTO "identifiers" VALUES(92401771483326085,4294967304,'phone','+12025550143','own',0,0,NULL);
INSERT INTO "identifiers" VALUES(662404167451404147,8589934597,'phone','+12025550105','own',0,0,NULL);
INSERT INTO "identifiers" VALUES(4699455901916700984,4294967299,'ref',NULL,'own',0,0,NULL);
INSERT INTO "identifiers" VALUES(4816630712626505805,4294967298,'ref',NULL,'own',0,0,NULL);
INSERT INTO "identifiers" VALUES(5017895900191151370,4294967296,'ref',NULL,'own',0,0,NULL);
INSERT INTO "identifiers" VALUES(5308284111353460984,8589934593,'phone','+12025550190','shared',1,0,NULL);
INSERT INTO "identifiers" VALUES(5308284111353460984,8589934594,'phone','+12025550190','shared',1,0,NULL);
INSERT INTO "identifiers" VALUES(5734594222045309863,8589934594,'phone','+12025550102','own',0,0,NULL);
INSERT INTO "identifiers" VALUES(6843361331652079788,4294967306,'email',NULL,'own',0,0,NULL);
INSERT INTO "identifiers" VALUES(7336036468285476531,8589934592,'email','sam@example.org','own',0,0,NULL);
CREATE TABLE installation (
	id INTEGER NOT NULL, 
	hash_key TEXT, 
	hash_key_check TEXT NOT NULL, 
	opt_out_version BIGINT NOT NULL, 
	CONSTRAINT pk_installation PRIMARY KEY (id), 
	CONSTRAINT ck_installation_one_row CHECK (id = 1)
);
INSERT INTO "installation" VALUES(1,'CLBResgpiDcUbEdYLPvYrS-4iJbomULoq5fs_oMsqwg','-5912681596591785837',2);
CREATE TABLE "invitations" (
	token_hash TEXT NOT NULL, 
	campaign_id INTEGER NOT NULL, 
	key_id TEXT, 
	hold_id BIGINT NOT NULL, 
	expires_at BIGINT NOT NULL, 
	link_hash TEXT, 
	CONSTRAINT pk_invitations PRIMARY KEY (token_hash), 
	CONSTRAINT fk_invitations_campaign_id FOREIGN KEY(campaign_id) REFERENCES campaigns (id) ON DELETE CASCADE, 
	CONSTRAINT fk_invitations_key_id FOREIGN KEY(key_id) REFERENCES keys (id) ON DELETE CASCADE, 
	CONSTRAINT fk_invitations_link_hash FOREIGN KEY(link_hash) REFERENCES recruit_links (token_hash) ON DELETE CASCADE
);
CREATE TABLE journal (
	campaign_id INTEGER NOT NULL, 
	version BIGINT NOT NULL, 
	changed_at BIGINT NOT NULL, 
	changes BLOB NOT NULL, 
	CONSTRAINT pk_journal PRIMARY KEY (campaign_id, version), 
	CONSTRAINT fk_journal_campaign_id FOREIGN KEY(campaign_id) REFERENCES campaigns (id) ON DELETE CASCADE
);
INSERT INTO "journal" VALUES(1,1,1797825174146,X'01000000FFFFFFFF01000000000000000E000000FFFFFFFF010000000000000001000000FFFFFFFF0100000000000000');
INSERT INTO "journal" VALUES(1,2,1797825174205,X'06000000FFFFFFFF00000000');
INSERT INTO "journal" VALUES(1,3,1797825174246,X'06000000FFFFFFFF06000000030000000400000005000000060000000700000009000000020000000000000009000000010000000200000003000000040000000500000006000000070000000800000009000000');
INSERT INTO "journal" VALUES(1,4,1797825174321,X'0A00000000000000010000000900000005000000FFFFFFFF01000000090000000C00000000000000000000000200000001000000020000000200000008000000');
INSERT INTO "journal" VALUES(1,5,1797825175200,X'03000000FFFFFFFF0100000002000000');
INSERT INTO "journal" VALUES(1,6,1797825175274,X'05000000FFFFFFFF0100000002000000');
INSERT INTO "journal" VALUES(1,7,1797825175285,X'03000000FFFFFFFF0100000008000000');
INSERT INTO "journal" VALUES(1,8,1797825175291,X'05000000FFFFFFFF0100000008000000');
INSERT INTO "journal" VALUES(1,9,1797825175297,X'03000000FFFFFFFF0100000004000000');
INSERT INTO "journal" VALUES(1,10,1797825175337,X'05000000FFFFFFFF0100000004000000');
INSERT INTO "journal" VALUES(1,11,1797825175372,X'06000000FFFFFFFF010000000A00000001000000FFFFFFFF010000000A0000000E000000FFFFFFFF010000000A00000001000000FFFFFFFF010000000A000000');
INSERT INTO "journal" VALUES(1,12,1797825175391,X'05000000FFFFFFFF010000000A000000');
INSERT INTO "journal" VALUES(1,13,1797825175540,X'03000000FFFFFFFF0100000007000000');
INSERT INTO "journal" VALUES(2,1,1797825175629,X'01000000FFFFFFFF01000000000000000E000000FFFFFFFF010000000000000001000000FFFFFFFF0100000000000000');
INSERT INTO "journal" VALUES(2,2,1797825175651,X'03000000FFFFFFFF0100000000000000');
INSERT INTO "journal" VALUES(2,3,1797825175671,X'06000000FFFFFFFF010000000400000005000000FFFFFFFF01000000040000000D000000FFFFFFFF02000000020000002C0100000200000000000000060000000100000002000000030000000400000005000000060000000C000000000000000100000001000000');
INSERT INTO "journal" VALUES(2,4,1797825175792,X'020000000000000001000000070000000C000000000000000100000001000000');
INSERT INTO "journal" VALUES(2,5,1797825175835,X'0A00000000000000010000000700000005000000FFFFFFFF010000000700000006000000FFFFFFFF01000000070000000C000000000000000100000001000000');
INSERT INTO "journal" VALUES(2,6,1797825175906,X'020000000000000001000000080000000C000000000000000100000001000000');
INSERT INTO "journal" VALUES(2,7,1797825175925,X'0A00000000000000010000000600000005000000FFFFFFFF010000000600000006000000FFFFFFFF01000000060000000C000000000000000100000001000000');
INSERT INTO "journal" VALUES(2,8,1797825175955,X'03000000FFFFFFFF0100000003000000');
INSERT INTO "journal" VALUES(2,9,1797825175959,X'05000000FFFFFFFF0100000003000000');
INSERT INTO "journal" VALUES(2,10,1797825175962,X'04000000FFFFFFFF0100000003000000');
INSERT INTO "journal" VALUES(2,11,1797825175968,X'05000000FFFFFFFF0100000003000000');
INSERT INTO "journal" VALUES(2,12,1797825175978,X'03000000FFFFFFFF0100000005000000');
CREATE TABLE keys (
	id TEXT NOT NULL, 
	secret_hash TEXT NOT NULL, 
	role TEXT NOT NULL, 
	campaign_id INTEGER, 
	name TEXT NOT NULL, 
	from_environment BOOLEAN NOT NULL, 
	created_at BIGINT NOT NULL, 
	revoked_at BIGINT, 
	CONSTRAINT pk_keys PRIMARY KEY (id), 
	CONSTRAINT ck_keys_scope CHECK ((role = 'admin') = (campaign_id IS NULL)), 
	CONSTRAINT fk_keys_campaign_id FOREIGN KEY(campaign_id) REFERENCES campaigns (id) ON DELETE CASCADE, 
	CONSTRAINT uq_keys_secret_hash UNIQUE (secret_hash)
);
INSERT INTO "keys" VALUES('k49ca4e1ef4bc','33e1d04f02f1d58e53ac9bbc1a68ee9a8f1bdc08769493be14a0ed9fee3505a1','admin',NULL,'ONEHOP_ADMIN_KEY',1,1797825173594,NULL);
INSERT INTO "keys" VALUES('k78664049ada9','230034b438dcbc04eb1019465ebbd656a0decd421a31b77fd66c700104495ef1','app',1,'app',0,1797825175567,NULL);
CREATE TABLE opt_out_requests (
	digest BIGINT NOT NULL, 
	request_id BIGINT NOT NULL, 
	is_named BOOLEAN NOT NULL, 
	is_shared BOOLEAN NOT NULL, 
	active BOOLEAN NOT NULL, 
	version BIGINT NOT NULL, 
	CONSTRAINT pk_opt_out_requests PRIMARY KEY (digest, request_id)
)
 WITHOUT ROWID

;
INSERT INTO "opt_out_requests" VALUES(-4599729065851968455,4433043757184239029,1,0,1,1);
INSERT INTO "opt_out_requests" VALUES(6843361331652079788,3524864380342934367,1,0,1,2);
CREATE TABLE outreach_lists (
	id INTEGER NOT NULL, 
	active_at BIGINT NOT NULL, 
	shown INTEGER NOT NULL, 
	planned BLOB NOT NULL, 
	CONSTRAINT pk_outreach_lists PRIMARY KEY (id)
);
INSERT INTO "outreach_lists" VALUES(8589934592,1797825176033,4,X'');
CREATE TABLE outreach_places (
	contact_id BIGINT NOT NULL, 
	recruit_id BIGINT NOT NULL, 
	shown_at BIGINT NOT NULL, 
	is_listed BOOLEAN NOT NULL, 
	outcome TEXT, 
	retired TEXT, 
	CONSTRAINT pk_outreach_places PRIMARY KEY (contact_id, recruit_id)
)
 WITHOUT ROWID

;
INSERT INTO "outreach_places" VALUES(8589934593,8589934592,1797825175990,1,'reached',NULL);
INSERT INTO "outreach_places" VALUES(8589934594,8589934592,1797825175990,0,'passed',NULL);
INSERT INTO "outreach_places" VALUES(8589934595,8589934592,1797825175990,1,NULL,NULL);
INSERT INTO "outreach_places" VALUES(8589934597,8589934592,1797825175990,1,NULL,NULL);
INSERT INTO "outreach_places" VALUES(8589934600,8589934592,1797825175990,1,NULL,NULL);
CREATE TABLE outreach_plans (
	campaign_id INTEGER NOT NULL, 
	version BIGINT NOT NULL, 
	revision BIGINT NOT NULL, 
	CONSTRAINT pk_outreach_plans PRIMARY KEY (campaign_id), 
	CONSTRAINT fk_outreach_plans_campaign_id FOREIGN KEY(campaign_id) REFERENCES campaigns (id) ON DELETE CASCADE
);
INSERT INTO "outreach_plans" VALUES(2,12,4);
CREATE TABLE people (
	id INTEGER NOT NULL, 
	campaign_id INTEGER NOT NULL, 
	ref TEXT, 
	name TEXT, 
	state TEXT NOT NULL, 
	is_seed BOOLEAN NOT NULL, 
	opted_out BOOLEAN NOT NULL, 
	erased BOOLEAN NOT NULL, 
	marked_in_target BOOLEAN, 
	on_target_list BOOLEAN NOT NULL, 
	observed_degree INTEGER NOT NULL, 
	degree INTEGER, 
	found_by BIGINT, 
	attempts INTEGER NOT NULL, 
	due_at BIGINT, 
	merged_into BIGINT, bare_listings INTEGER DEFAULT 0 NOT NULL, asked BOOLEAN DEFAULT 0 NOT NULL, reached BOOLEAN DEFAULT 0 NOT NULL, name_is_edited BOOLEAN DEFAULT 0 NOT NULL, looks_like_business BOOLEAN DEFAULT 0 NOT NULL, decided_is_person BOOLEAN, contact_count INTEGER, 
	CONSTRAINT pk_people PRIMARY KEY (id)
);
INSERT INTO "people" VALUES(4294967296,1,'a',NULL,'recruit',1,0,0,NULL,1,0,8,NULL,0,NULL,NULL,0,0,0,0,0,NULL,NULL);
INSERT INTO "people" VALUES(4294967297,1,'b',NULL,'recruit',0,0,0,NULL,1,1,2,4294967296,0,NULL,NULL,0,0,0,0,0,NULL,NULL);
INSERT INTO "people" VALUES(4294967298,1,'c',NULL,'declined',0,0,0,NULL,1,2,NULL,4294967296,0,NULL,NULL,0,1,0,0,0,NULL,NULL);
INSERT INTO "people" VALUES(4294967299,1,'d',NULL,'frontier',0,0,0,NULL,0,1,NULL,4294967296,0,NULL,NULL,0,0,0,0,0,NULL,NULL);
INSERT INTO "people" VALUES(4294967300,1,'e',NULL,'call_back',0,0,0,NULL,0,1,NULL,4294967296,0,4951511575337,NULL,0,1,0,0,0,NULL,NULL);
INSERT INTO "people" VALUES(4294967301,1,'f',NULL,'frontier',0,0,0,NULL,0,1,NULL,4294967296,0,NULL,NULL,0,0,0,0,0,NULL,NULL);
INSERT INTO "people" VALUES(4294967302,1,'g',NULL,'frontier',0,0,0,NULL,0,1,NULL,4294967296,0,NULL,NULL,0,0,0,0,0,NULL,NULL);
INSERT INTO "people" VALUES(4294967303,1,'h',NULL,'held',0,0,0,NULL,0,1,NULL,4294967296,0,4951597975540,NULL,0,1,0,0,0,NULL,NULL);
INSERT INTO "people" VALUES(4294967304,1,NULL,'Sample José','cooling_down',0,0,0,NULL,1,2,NULL,4294967296,1,4951511575291,NULL,0,1,0,0,0,NULL,NULL);
INSERT INTO "people" VALUES(4294967305,1,NULL,NULL,'merged',0,0,0,NULL,0,0,NULL,NULL,0,NULL,4294967304,0,0,0,0,0,NULL,NULL);
INSERT INTO "people" VALUES(4294967306,1,NULL,NULL,'frontier',1,1,1,NULL,0,0,NULL,NULL,0,NULL,NULL,0,0,0,0,0,NULL,NULL);
INSERT INTO "people" VALUES(8589934592,2,NULL,'Sam Seed','recruit',1,0,0,NULL,0,0,6,NULL,0,NULL,NULL,0,1,0,0,0,NULL,NULL);
INSERT INTO "people" VALUES(8589934593,2,NULL,'Ann Ash','frontier',0,0,0,NULL,0,1,NULL,8589934592,0,NULL,NULL,0,0,1,0,0,NULL,NULL);
INSERT INTO "people" VALUES(8589934594,2,NULL,'Bob Ash','frontier',0,0,0,NULL,0,1,NULL,8589934592,0,NULL,NULL,0,0,0,0,0,NULL,300);
INSERT INTO "people" VALUES(8589934595,2,NULL,'Cy Cole','cooling_down',0,0,0,NULL,0,1,NULL,8589934592,1,4951511575968,NULL,0,1,0,0,0,NULL,NULL);
INSERT INTO "people" VALUES(8589934596,2,NULL,'Sample Pizza Delivery','frontier',0,0,0,NULL,0,1,NULL,8589934592,0,NULL,NULL,0,0,0,0,1,NULL,NULL);
INSERT INTO "people" VALUES(8589934597,2,NULL,'Ed Elm','held',0,0,0,NULL,0,1,NULL,8589934592,0,4951597975983,NULL,0,1,0,0,0,NULL,NULL);
INSERT INTO "people" VALUES(8589934598,2,NULL,NULL,'merged',0,0,0,NULL,0,0,NULL,NULL,0,NULL,8589934597,0,0,0,0,0,NULL,NULL);
INSERT INTO "people" VALUES(8589934600,2,NULL,'Di Cole','frontier',0,0,0,NULL,0,1,NULL,8589934592,0,NULL,NULL,0,0,0,1,0,NULL,NULL);
CREATE TABLE recruit_links (
	token_hash TEXT NOT NULL, 
	campaign_id INTEGER NOT NULL, 
	person_id BIGINT NOT NULL, 
	sent_by TEXT, 
	created_at BIGINT NOT NULL, 
	CONSTRAINT pk_recruit_links PRIMARY KEY (token_hash), 
	CONSTRAINT fk_recruit_links_campaign_id FOREIGN KEY(campaign_id) REFERENCES campaigns (id) ON DELETE CASCADE
);
INSERT INTO "recruit_links" VALUES('cec6602e9b50c461eff1a22b84fb764a2e54777caab05b357e140b28eb43b734',2,8589934592,NULL,1797825176111);
CREATE TABLE reports (
	id INTEGER NOT NULL, 
	person_id BIGINT NOT NULL, 
	key_id TEXT, 
	entries INTEGER NOT NULL, 
	created_at BIGINT NOT NULL, 
	bare_refs BLOB NOT NULL, 
	sender_knew TEXT NOT NULL, 
	CONSTRAINT pk_reports PRIMARY KEY (id)
);
INSERT INTO "reports" VALUES(4294967297,4294967296,'k49ca4e1ef4bc',9,1797825174246,X'','all');
INSERT INTO "reports" VALUES(4294967298,4294967297,'k49ca4e1ef4bc',2,1797825174321,X'','all');
INSERT INTO "reports" VALUES(8589934593,8589934592,'k49ca4e1ef4bc',6,1797825175671,X'','all');
CREATE TABLE sign_ins (
	token_hash TEXT NOT NULL, 
	key_id TEXT NOT NULL, 
	is_link BOOLEAN NOT NULL, 
	expires_at BIGINT NOT NULL, 
	CONSTRAINT pk_sign_ins PRIMARY KEY (token_hash), 
	CONSTRAINT fk_sign_ins_key_id FOREIGN KEY(key_id) REFERENCES keys (id) ON DELETE CASCADE
);
CREATE TABLE steps (
	person_id INTEGER NOT NULL, 
	campaign_id INTEGER NOT NULL, 
	recruited INTEGER NOT NULL, 
	covered INTEGER NOT NULL, 
	new_people INTEGER NOT NULL, 
	expected_new DOUBLE, 
	introduced_by BIGINT, 
	created_at BIGINT NOT NULL, state_before TEXT DEFAULT 'frontier' NOT NULL, due_before BIGINT, 
	CONSTRAINT pk_steps PRIMARY KEY (person_id), 
	CONSTRAINT fk_steps_campaign_id FOREIGN KEY(campaign_id) REFERENCES campaigns (id) ON DELETE CASCADE
);
INSERT INTO "steps" VALUES(4294967296,1,1,4,3,NULL,NULL,1797825174246,'frontier',NULL);
INSERT INTO "steps" VALUES(4294967297,1,2,4,0,NULL,4294967296,1797825174321,'frontier',NULL);
INSERT INTO "steps" VALUES(8589934592,2,1,6,5,1.0,NULL,1797825175671,'frontier',NULL);
CREATE TABLE stored_answers (
	idempotency_hash TEXT NOT NULL, 
	campaign_id INTEGER, 
	request_hash TEXT NOT NULL, 
	answer TEXT NOT NULL, 
	created_at BIGINT NOT NULL, 
	CONSTRAINT pk_stored_answers PRIMARY KEY (idempotency_hash), 
	CONSTRAINT fk_stored_answers_campaign_id FOREIGN KEY(campaign_id) REFERENCES campaigns (id) ON DELETE CASCADE
);
INSERT INTO "stored_answers" VALUES('2271545ff90a0656bd7c470ecf52865ce8fce2517ff420f3847aa0919aede2ff',1,'5938307888125154822','{"id":"c0e9d57773478ecbb","name":"Test","organiser":null,"status":"active","policy":"adaptive","budget":20,"recruited":0,"reserved":0,"remaining":20,"covered":0,"reached":0,"frontier":1,"cooling_down":0,"declined":0,"unreachable":0,"opted_out":0,"random_seed":1,"lease_seconds":172800,"cool_down_seconds":86400,"max_attempts":3,"region":"US","has_target_list":false,"created_at":"2026-12-21T03:52:54.133000Z","population":null,"outreach":false,"outreach_limit":null,"friend_asks":0,"ask_script":null,"invitation_text":null,"outreach_message":null}',1797825174166);
INSERT INTO "stored_answers" VALUES('9f9ba6002458e03f464d45719afe2d11c851708bbf2f0610ee807d8b0358cea8',1,'7344702267794328776','{"accepted":5,"skipped":[],"covered":0,"dropped":[],"matched":1,"covered_before":0,"file":null,"dry_run":false}',1797825174223);
INSERT INTO "stored_answers" VALUES('d065079937f643647b4fd1358224db84e8f0fa9cbecbffbb700bc66e8a4b642e',1,'1055468827319633918','{"person":{"id":"p0-c796d4255c5a","ref":"a","name":null,"phones":[],"emails":[],"in_target":true,"state":"recruit","is_seed":true,"observed_degree":0,"degree":9,"due_at":null,"is_person":true,"reached":false},"new_people":3,"covered":4,"recruited":1,"remaining":19,"skipped":[],"dry_run":false,"id":"b1-937458f7faaf","entries":9,"businesses":0,"dropped":[],"file":null}',1797825174293);
INSERT INTO "stored_answers" VALUES('84212bb6bf1268c88d023565f3e2748c3680b376277d80f65bcdadeba72f91bf',1,'-2334843065562580748','{"person":{"id":"p1-ef1843723cce","ref":"b","name":null,"phones":[],"emails":[],"in_target":true,"state":"recruit","is_seed":false,"observed_degree":1,"degree":2,"due_at":null,"is_person":true,"reached":false},"new_people":0,"covered":4,"recruited":2,"remaining":18,"skipped":[],"dry_run":false,"id":"b2-c34c053b64b5","entries":2,"businesses":0,"dropped":[],"file":null}',1797825175143);
INSERT INTO "stored_answers" VALUES('3d3acebfc69bf73857ff987203691dcd28c9b3542f4b32163284486b20db25c1',1,'-327083198671375519','{"items":[{"id":"r1-cf5fd7ffb308","person":{"id":"p2-9e588ef09c28","ref":"c","name":null,"phones":[],"emails":[],"in_target":true,"state":"held","is_seed":false,"observed_degree":2,"degree":null,"due_at":"2026-12-23T03:52:55.200000Z","is_person":true,"reached":false},"expected_new":1.86,"reason":"Listed by 2 of your recruits. Of those who can be asked now, they look the most likely to bring new people. About 72% of their new people should be in your target, more than most.","referrers":[{"id":"p1-ef1843723cce","ref":"b","name":null,"phones":[],"emails":[],"in_target":true,"state":"recruit","is_seed":false,"observed_degree":1,"degree":2,"due_at":null,"is_person":true,"reached":false},{"id":"p0-c796d4255c5a","ref":"a","name":null,"phones":[],"emails":[],"in_target":true,"state":"recruit","is_seed":true,"observed_degree":0,"degree":8,"due_at":null,"is_person":true,"reached":false}],"holder":null,"expires_at":"2026-12-23T03:52:55.200000Z","referrer_id":null,"note":null}],"shortfall":null}',1797825175247);
INSERT INTO "stored_answers" VALUES('b38d5368a36d3542d2da807d725b948b7ab20130455269144f0284dfb8e86d51',1,'1688536782650922568','{"id":"r1-cf5fd7ffb308","outcome":"declined","person":{"id":"p2-9e588ef09c28","ref":"c","name":null,"phones":[],"emails":[],"in_target":true,"state":"declined","is_seed":false,"observed_degree":2,"degree":null,"due_at":null,"is_person":true,"reached":false},"remaining":18}',1797825175277);
INSERT INTO "stored_answers" VALUES('5811acb8d468a2be6ac34d582e3785e50d38f9ad3cb28604b9e979c0a85c8755',1,'-327083198671375519','{"items":[{"id":"r2-785f05e8b994","person":{"id":"p8-64ef52dc72ee","ref":null,"name":"Sample José","phones":["+12025550143"],"emails":["one@example.org"],"in_target":true,"state":"held","is_seed":false,"observed_degree":2,"degree":null,"due_at":"2026-12-23T03:52:55.285000Z","is_person":true,"reached":false},"expected_new":1.86,"reason":"Listed by 2 of your recruits. Of those who can be asked now, they look the most likely to bring new people. About 72% of their new people should be in your target, more than most.","referrers":[{"id":"p1-ef1843723cce","ref":"b","name":null,"phones":[],"emails":[],"in_target":true,"state":"recruit","is_seed":false,"observed_degree":1,"degree":2,"due_at":null,"is_person":true,"reached":false},{"id":"p0-c796d4255c5a","ref":"a","name":null,"phones":[],"emails":[],"in_target":true,"state":"recruit","is_seed":true,"observed_degree":0,"degree":8,"due_at":null,"is_person":true,"reached":false}],"holder":null,"expires_at":"2026-12-23T03:52:55.285000Z","referrer_id":null,"note":null}],"shortfall":null}',1797825175287);
INSERT INTO "stored_answers" VALUES('5e89dece20d8c9e5caa9655bf5c1fc77215cefcc1257f1d2cd5801db3203c80e',1,'1744962322911923235','{"id":"r2-785f05e8b994","outcome":"no_answer","person":{"id":"p8-64ef52dc72ee","ref":null,"name":"Sample José","phones":["+12025550143"],"emails":["one@example.org"],"in_target":true,"state":"cooling_down","is_seed":false,"observed_degree":2,"degree":null,"due_at":"2026-12-22T03:52:55.291000Z","is_person":true,"reached":false},"remaining":18}',1797825175292);
INSERT INTO "stored_answers" VALUES('e0a58c7deb6f7771bb7e76330bc746379cad44cffcb66eba15946f336b6a6af6',1,'-327083198671375519','{"items":[{"id":"r3-af4091ca1cda","person":{"id":"p4-c3c2cc0e9011","ref":"e","name":null,"phones":[],"emails":[],"in_target":false,"state":"held","is_seed":false,"observed_degree":1,"degree":null,"due_at":"2026-12-23T03:52:55.297000Z","is_person":true,"reached":false},"expected_new":0.82,"reason":"Listed by 1 of your recruits. Most of that recruit''s contacts are on no other list, so this is fresh ground.","referrers":[{"id":"p0-c796d4255c5a","ref":"a","name":null,"phones":[],"emails":[],"in_target":true,"state":"recruit","is_seed":true,"observed_degree":0,"degree":8,"due_at":null,"is_person":true,"reached":false}],"holder":null,"expires_at":"2026-12-23T03:52:55.297000Z","referrer_id":null,"note":null}],"shortfall":null}',1797825175299);
INSERT INTO "stored_answers" VALUES('94f7d6f911031e02abca07310a7fa3fd702456b1c5e427c457582e8acf947b08',1,'8645935420180986674','{"id":"r3-af4091ca1cda","outcome":"call_back","person":{"id":"p4-c3c2cc0e9011","ref":"e","name":null,"phones":[],"emails":[],"in_target":false,"state":"call_back","is_seed":false,"observed_degree":1,"degree":null,"due_at":"2026-12-22T03:52:55.337000Z","is_person":true,"reached":false},"remaining":18}',1797825175338);
INSERT INTO "stored_answers" VALUES('0f3c43f3df02ee1f958ac0abc7d1f16658255cb2dddc18e0a8d03a0bb4c5b997',1,'-5997492423516356234','{"accepted":1,"skipped":[],"covered":4,"dropped":[],"matched":null,"covered_before":null,"file":null,"dry_run":false}',1797825175360);
INSERT INTO "stored_answers" VALUES('948ad0824e56a905bec24e6ceca201ffc8cdeaf46b113aac6b4b9defce7220d9',1,'-7722395491425876923','{"people": [{"id": "p10-51d957ae65f4", "ref": null, "name": null, "phones": [], "emails": [], "in_target": false, "state": "erased", "is_seed": true, "observed_degree": 0, "degree": null, "due_at": null, "is_person": true, "reached": false}], "skipped": [], "dropped": []}',1797825175377);
INSERT INTO "stored_answers" VALUES('dde84e582f8ae1ecbb0ce328b14eddd49813870c6d8e3f1d2ea58ea37c3f76af',1,'7727976583409697417','{"id":"w061bc936034e","url":"https://unresolved.example","event_types":["key.revoked"],"created_at":"2026-12-21T03:52:55.512000Z","pending":0,"failed":0,"disabled_at":null,"paused_until":null,"secret":"whsec_kJ0n4xdt+R3gN9r1ZjhW5kc80wdWPC50aBWjLkkKBkI="}',1797825175518);
INSERT INTO "stored_answers" VALUES('ed31e326b5bedbc803a43a8206649d700cbfc011787d21e60d61a0312aca0a62',1,'3141051908452563079','{"items":[{"id":"r4-7ff0d3f19b0f","person":{"id":"p7-e3eb2988b1b8","ref":"h","name":null,"phones":[],"emails":[],"in_target":false,"state":"held","is_seed":false,"observed_degree":1,"degree":null,"due_at":"2026-12-23T03:52:55.540000Z","is_person":true,"reached":false},"expected_new":0.82,"reason":"Listed by 1 of your recruits. Most of that recruit''s contacts are on no other list, so this is fresh ground.","referrers":[{"id":"p0-c796d4255c5a","ref":"a","name":null,"phones":[],"emails":[],"in_target":true,"state":"recruit","is_seed":true,"observed_degree":0,"degree":8,"due_at":null,"is_person":true,"reached":false}],"holder":"desk","expires_at":"2026-12-23T03:52:55.540000Z","referrer_id":null,"note":null}],"shortfall":null}',1797825175542);
INSERT INTO "stored_answers" VALUES('306ffc202ae08e616b2592712cf2d7d777cac37d09f6d9e86b31473686708d71',1,'-8476958164896588777','{"id":"k78664049ada9","role":"app","campaign_id":"c0e9d57773478ecbb","name":"app","created_at":"2026-12-21T03:52:55.567000Z","revoked_at":null}',1797825175569);
INSERT INTO "stored_answers" VALUES('5b7b6f7c985bbfb7d553846b75932696cd54e5558ee5622edc504b7df7c35b4c',2,'162857992865018522','{"id":"c39e57865fd364b5a","name":"Test","organiser":null,"status":"active","policy":"mod","budget":10,"recruited":0,"reserved":0,"remaining":10,"covered":0,"reached":0,"frontier":1,"cooling_down":0,"declined":0,"unreachable":0,"opted_out":0,"random_seed":1,"lease_seconds":172800,"cool_down_seconds":86400,"max_attempts":3,"region":"US","has_target_list":false,"created_at":"2026-12-21T03:52:55.629000Z","population":null,"outreach":true,"outreach_limit":9,"friend_asks":0,"ask_script":null,"invitation_text":null,"outreach_message":"Hi {first_name}"}',1797825175631);
INSERT INTO "stored_answers" VALUES('5455442254c2bfe241bc8190d9262f3ffc4f335a43c5f1c7523c97084461024d',2,'2661693787711539606','{"items":[{"id":"r1-d3c58cbcd6cc","person":{"id":"p0-7cca8ada6454","ref":null,"name":"Sam Seed","phones":[],"emails":["sam@example.org"],"in_target":true,"state":"held","is_seed":true,"observed_degree":0,"degree":null,"due_at":"2026-12-23T03:52:55.651000Z","is_person":true,"reached":false},"expected_new":1.0,"reason":"A seed: you named them as a starting point.","referrers":[],"holder":null,"expires_at":"2026-12-23T03:52:55.651000Z","referrer_id":null,"note":null}],"shortfall":null}',1797825175655);
INSERT INTO "stored_answers" VALUES('f0112c9f592e4e1bc17ac5e02327f9c9e3a86bf88835c74593a0387b6c8d9b58',2,'5644502494497601592','{"person":{"id":"p0-7cca8ada6454","ref":null,"name":"Sam Seed","phones":[],"emails":["sam@example.org"],"in_target":true,"state":"recruit","is_seed":true,"observed_degree":0,"degree":6,"due_at":null,"is_person":true,"reached":false},"new_people":5,"covered":6,"recruited":1,"remaining":9,"skipped":[],"dry_run":false,"id":"b1-172a43b67087","entries":6,"businesses":1,"dropped":[],"file":null}',1797825175686);
INSERT INTO "stored_answers" VALUES('5d114f3461ddf94f95095f83e6f2b41e18780a1d930601636edfe1e41213083e',2,'-1505034714507559631','{"person":{"id":"p0-7cca8ada6454","ref":null,"name":"Sam Seed","phones":[],"emails":["sam@example.org"],"in_target":true,"state":"recruit","is_seed":true,"observed_degree":0,"degree":7,"due_at":null,"is_person":true,"reached":false},"new_people":1,"covered":7,"recruited":1,"remaining":9,"skipped":[],"dry_run":false,"id":"b2-ec7356f1d5d9","entries":1,"businesses":0,"dropped":[],"file":null}',1797825175820);
INSERT INTO "stored_answers" VALUES('0d06cc89270d825ddc3b0b6e76fbe7765f44991cedbeecd8d01971aaa98a663d',2,'-1851195100734977449','{"id":"c39e57865fd364b5a","name":"Test","organiser":null,"status":"active","policy":"mod","budget":10,"recruited":1,"reserved":0,"remaining":9,"covered":6,"reached":0,"frontier":5,"cooling_down":0,"declined":0,"unreachable":0,"opted_out":0,"random_seed":1,"lease_seconds":172800,"cool_down_seconds":86400,"max_attempts":3,"region":"US","has_target_list":false,"created_at":"2026-12-21T03:52:55.629000Z","population":null,"outreach":true,"outreach_limit":9,"friend_asks":0,"ask_script":null,"invitation_text":null,"outreach_message":"Hi {first_name}"}',1797825175840);
INSERT INTO "stored_answers" VALUES('9f91d242cd7722403429957e68f82b12077d9cb80e8a948e419d8ecbd928f43c',2,'-7154698481270116674','{"id":"p8-8c32d37ae1fb","ref":null,"name":"Cy Cole","phones":[],"emails":["di@example.org"],"in_target":true,"state":"frontier","is_seed":false,"observed_degree":1,"degree":null,"due_at":null,"is_person":true,"reached":false}',1797825175909);
INSERT INTO "stored_answers" VALUES('f75af8e40fc28a1d0060b154cbee28fb88d2610cb95e6b20af28689c393379c7',2,'-299149115153577014','{"id":"p8-8c32d37ae1fb","ref":null,"name":"Di Cole","phones":[],"emails":["di@example.org"],"in_target":true,"state":"frontier","is_seed":false,"observed_degree":1,"degree":null,"due_at":null,"is_person":true,"reached":false}',1797825175918);
INSERT INTO "stored_answers" VALUES('4482ef841e29a3dcf2fa9393d338b9dfb0616e6699b5a59cbd66c734d95dbe73',2,'-8448049886638947908','{"id":"p5-bc62f5da9a16","ref":null,"name":"Ed Elm","phones":["+12025550105"],"emails":["ed@example.org"],"in_target":true,"state":"frontier","is_seed":false,"observed_degree":1,"degree":null,"due_at":null,"is_person":true,"reached":false}',1797825175927);
INSERT INTO "stored_answers" VALUES('579923888f28cc1c8bd07e6af0745021d4d09aedcd7bf452f13af63280fffc77',2,'-42394903821116222','{"person_ids":["p1-3c6795491d3b","p2-96c6167836a0"],"reason":"An organiser says that they are two people."}',1797825175940);
INSERT INTO "stored_answers" VALUES('fe7606f94d4f86cd4f10e2ee0fc9a3b618fde41bad9a9c106824b7e770fffb99',2,'5788816393906204577','{"items":[{"id":"r2-6d3e156dbaab","person":{"id":"p3-5aa8ae9eaa36","ref":null,"name":"Cy Cole","phones":["+12025550103"],"emails":[],"in_target":true,"state":"held","is_seed":false,"observed_degree":1,"degree":null,"due_at":"2026-12-23T03:52:55.955000Z","is_person":true,"reached":false},"expected_new":5.0,"reason":"Listed by 1 of your recruits.","referrers":[{"id":"p0-7cca8ada6454","ref":null,"name":"Sam Seed","phones":[],"emails":["sam@example.org"],"in_target":true,"state":"recruit","is_seed":true,"observed_degree":0,"degree":6,"due_at":null,"is_person":true,"reached":false}],"holder":null,"expires_at":"2026-12-23T03:52:55.955000Z","referrer_id":null,"note":null}],"shortfall":null}',1797825175956);
INSERT INTO "stored_answers" VALUES('ef91ae6d38237a3625f59496ab573bb1d9703e6eb490e988b130d99fc4181b3c',2,'-2360273753596152106','{"id":"r2-6d3e156dbaab","outcome":"declined","person":{"id":"p3-5aa8ae9eaa36","ref":null,"name":"Cy Cole","phones":["+12025550103"],"emails":[],"in_target":true,"state":"declined","is_seed":false,"observed_degree":1,"degree":null,"due_at":null,"is_person":true,"reached":false},"remaining":9}',1797825175959);
INSERT INTO "stored_answers" VALUES('d4d0f079ba5216ecbb21018c142f6d121e1f056800b95731daa79ab5735abf4f',2,'6061939871059359869','{"id":"r2-6d3e156dbaab","person":{"id":"p3-5aa8ae9eaa36","ref":null,"name":"Cy Cole","phones":["+12025550103"],"emails":[],"in_target":true,"state":"frontier","is_seed":false,"observed_degree":1,"degree":null,"due_at":null,"is_person":true,"reached":false},"remaining":9}',1797825175964);
INSERT INTO "stored_answers" VALUES('398eb3232d2bb2c1b7d5dc81146e84454569c9c4c68f7793c57aedd7c3d53393',2,'5110206223806936771','{"id":"r2-6d3e156dbaab","outcome":"no_answer","person":{"id":"p3-5aa8ae9eaa36","ref":null,"name":"Cy Cole","phones":["+12025550103"],"emails":[],"in_target":true,"state":"cooling_down","is_seed":false,"observed_degree":1,"degree":null,"due_at":"2026-12-22T03:52:55.968000Z","is_person":true,"reached":false},"remaining":9}',1797825175969);
INSERT INTO "stored_answers" VALUES('3baa568bebd797709f522c1912a867e2387d413c35a09e3bed5b168275e6588c',2,'-6048374485162928943','{"items":[{"id":"r3-7a81873c450d","person":{"id":"p5-bc62f5da9a16","ref":null,"name":"Ed Elm","phones":["+12025550105"],"emails":["ed@example.org"],"in_target":true,"state":"held","is_seed":false,"observed_degree":1,"degree":null,"due_at":"2026-12-23T03:52:55.978000Z","is_person":true,"reached":false},"expected_new":5.0,"reason":"Listed by 1 of your recruits.","referrers":[{"id":"p0-7cca8ada6454","ref":null,"name":"Sam Seed","phones":[],"emails":["sam@example.org"],"in_target":true,"state":"recruit","is_seed":true,"observed_degree":0,"degree":6,"due_at":null,"is_person":true,"reached":false}],"holder":null,"expires_at":"2026-12-23T03:52:55.978000Z","referrer_id":null,"note":null}],"shortfall":null}',1797825175979);
INSERT INTO "stored_answers" VALUES('2381108724673013060148014360c588739a8fa3bb1f552397f14c2c01146996',2,'-8969394838242660738','{"id":"r3-7a81873c450d","person":{"id":"p5-bc62f5da9a16","ref":null,"name":"Ed Elm","phones":["+12025550105"],"emails":["ed@example.org"],"in_target":true,"state":"held","is_seed":false,"observed_degree":1,"degree":null,"due_at":"2026-12-23T03:52:55.983000Z","is_person":true,"reached":false},"expected_new":5.0,"reason":"Listed by 1 of your recruits.","referrers":[{"id":"p0-7cca8ada6454","ref":null,"name":"Sam Seed","phones":[],"emails":["sam@example.org"],"in_target":true,"state":"recruit","is_seed":true,"observed_degree":0,"degree":6,"due_at":null,"is_person":true,"reached":false}],"holder":null,"expires_at":"2026-12-23T03:52:55.983000Z","referrer_id":"p0-7cca8ada6454","note":null}',1797825175985);
INSERT INTO "stored_answers" VALUES('a6d28b79b02388aff3ac86150d154d06e1a212e612e20769c65f262723ef3faf',2,'-1040911046628811802','{"contact_id":"p1-3c6795491d3b","outcome":"reached","reached":1}',1797825176009);
INSERT INTO "stored_answers" VALUES('cf34816b393512a195894c0ca724b48dec0eeea5201d5023e9067b3adffc9847',2,'3546741624133041952','{"contact_id":"p2-96c6167836a0","outcome":"passed","reached":1}',1797825176036);
INSERT INTO "stored_answers" VALUES('8db0dab8643bd774fc36c66a1a47c92b6645b86a45f89a4861977735725d074d',2,'404385115248461258','{"id":"wa50ecfa1203a","url":"https://unresolved.example","event_types":["key.revoked"],"created_at":"2026-12-21T03:52:56.046000Z","pending":0,"failed":0,"disabled_at":null,"paused_until":null,"secret":"whsec_A614JoD0/TTUk9Ifc5E0tl0t9rjUTxqHReXmwxJEaQg="}',1797825176054);
INSERT INTO "stored_answers" VALUES('8bd3bf118ea4aed5055e6ba8e3cbc2a492c08f3f7edd07c6ee594bf8882d5857',2,'6909290956501857418','{"id":"wa50ecfa1203a","url":"https://unresolved.example","event_types":["key.revoked"],"created_at":"2026-12-21T03:52:56.046000Z","pending":0,"failed":0,"disabled_at":null,"paused_until":null,"secret":"whsec_+3EmRA8IdCBOsfUlX4zmxcOcCg7g7rqvmolLxQaAy6Y="}',1797825176085);
INSERT INTO "stored_answers" VALUES('44ea647904c35e6bfd70341ea1ca3a802ba4f990f12a2bdf29b0b5baf3f4bf0d',2,'-8528649570952991000','{"nonce":"b0adfe3ed22922bde5fd0937dcc2a8a9"}',1797825176111);
CREATE TABLE target_list (
	digest BIGINT NOT NULL, 
	campaign_id INTEGER NOT NULL, refs TEXT, 
	CONSTRAINT pk_target_list PRIMARY KEY (digest, campaign_id)
)
 WITHOUT ROWID

;
INSERT INTO "target_list" VALUES(-8595952992579085538,1,NULL);
INSERT INTO "target_list" VALUES(-2794305560238310377,1,NULL);
INSERT INTO "target_list" VALUES(92401771483326085,1,NULL);
INSERT INTO "target_list" VALUES(4816630712626505805,1,NULL);
INSERT INTO "target_list" VALUES(5017895900191151370,1,NULL);
CREATE TABLE ties (
	recruit_id BIGINT NOT NULL, 
	contact_id BIGINT NOT NULL, 
	CONSTRAINT pk_ties PRIMARY KEY (recruit_id, contact_id)
)
 WITHOUT ROWID

;
INSERT INTO "ties" VALUES(4294967296,4294967297);
INSERT INTO "ties" VALUES(4294967296,4294967298);
INSERT INTO "ties" VALUES(4294967296,4294967299);
INSERT INTO "ties" VALUES(4294967296,4294967300);
INSERT INTO "ties" VALUES(4294967296,4294967301);
INSERT INTO "ties" VALUES(4294967296,4294967302);
INSERT INTO "ties" VALUES(4294967296,4294967303);
INSERT INTO "ties" VALUES(4294967296,4294967304);
INSERT INTO "ties" VALUES(4294967297,4294967298);
INSERT INTO "ties" VALUES(4294967297,4294967304);
INSERT INTO "ties" VALUES(8589934592,8589934593);
INSERT INTO "ties" VALUES(8589934592,8589934594);
INSERT INTO "ties" VALUES(8589934592,8589934595);
INSERT INTO "ties" VALUES(8589934592,8589934596);
INSERT INTO "ties" VALUES(8589934592,8589934597);
INSERT INTO "ties" VALUES(8589934592,8589934600);
CREATE TABLE webhooks (
	id TEXT NOT NULL, 
	campaign_id INTEGER NOT NULL, 
	url TEXT NOT NULL, 
	secret TEXT NOT NULL, 
	event_types TEXT NOT NULL, 
	created_at BIGINT NOT NULL, disabled_at BIGINT, paused_until BIGINT, old_secret TEXT, old_secret_until BIGINT, 
	CONSTRAINT pk_webhooks PRIMARY KEY (id), 
	CONSTRAINT fk_webhooks_campaign_id FOREIGN KEY(campaign_id) REFERENCES campaigns (id) ON DELETE CASCADE
);
INSERT INTO "webhooks" VALUES('w061bc936034e',1,'https://unresolved.example','whsec_kJ0n4xdt+R3gN9r1ZjhW5kc80wdWPC50aBWjLkkKBkI=','key.revoked',1797825175512,NULL,NULL,NULL,NULL);
INSERT INTO "webhooks" VALUES('wa50ecfa1203a',2,'https://unresolved.example','whsec_+3EmRA8IdCBOsfUlX4zmxcOcCg7g7rqvmolLxQaAy6Y=','key.revoked',1797825176046,NULL,NULL,'whsec_A614JoD0/TTUk9Ifc5E0tl0t9rjUTxqHReXmwxJEaQg=',1797911576078);
CREATE INDEX ix_identifiers_person_id ON identifiers (person_id);
CREATE INDEX ix_people_due ON people (campaign_id, due_at) WHERE due_at IS NOT NULL;
CREATE INDEX ix_holds_open ON holds (campaign_id, holder) WHERE outcome IS NULL;
CREATE UNIQUE INDEX uq_holds_open ON holds (person_id) WHERE outcome IS NULL;
CREATE INDEX ix_steps_order ON steps (campaign_id, recruited);
CREATE INDEX ix_stored_answers_created_at ON stored_answers (created_at);
CREATE INDEX ix_deliveries_due ON deliveries (webhook_id, next_attempt_at) WHERE next_attempt_at IS NOT NULL;
CREATE INDEX ix_reports_person_id ON reports (person_id);
CREATE INDEX ix_entries_family ON entries (family);
CREATE INDEX ix_entries_report_id ON entries (report_id);
CREATE INDEX ix_entries_owner ON entries (owner) WHERE owner IS NOT NULL;
CREATE INDEX ix_opt_out_requests_request_id ON opt_out_requests (request_id);
CREATE INDEX ix_opt_out_requests_version ON opt_out_requests (version);
CREATE INDEX ix_outreach_places_recruit_id ON outreach_places (recruit_id);
CREATE UNIQUE INDEX uq_outreach_places_listed ON outreach_places (contact_id) WHERE is_listed;
CREATE INDEX ix_holds_referrer ON holds (referrer_id) WHERE referrer_id IS NOT NULL;
DELETE FROM "sqlite_sequence";
INSERT INTO "sqlite_sequence" VALUES('campaigns',2);
COMMIT;
