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
INSERT INTO "campaigns" VALUES(1,'c5bd5675de574637d','Test',NULL,'active','adaptive',1,'US',20,172800,86400,3,1,1,1797824418563,2,1,4,7,2,1,0,1,1,1,11,4,19,13,1797824420916,4951510820343,2,2,15,'7b8dfec7519662f95c1e83a7fc312d59',0,0,NULL,5,0,NULL,0,0,NULL,NULL,NULL);
INSERT INTO "campaigns" VALUES(2,'c821f36801959baed','Test',NULL,'active','mod',1,'US',10,172800,86400,3,0,1,1797824421052,1,1,6,5,1,0,0,0,0,0,9,3,22,12,1797824422265,4951510822233,2,2,14,'7a8f67e2c827ad3fa8c953eddcad474e',0,0,NULL,0,1,9,1,0,NULL,NULL,'Hi {first_name}');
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
	family BIGINT NOT NULL, 
	people TEXT NOT NULL, 
	CONSTRAINT pk_entries PRIMARY KEY (id)
);
INSERT INTO "entries" VALUES(4294967297,'seed','seed','[[2274675252406525575,"ref","a",null]]',NULL,NULL,0,NULL,0,NULL,NULL,NULL,4294967297,'4294967296');
INSERT INTO "entries" VALUES(4294967298,'report','listed','[[7823556500011538318,"ref","b",null]]',NULL,NULL,0,NULL,0,NULL,4294967297,NULL,4294967298,'4294967297');
INSERT INTO "entries" VALUES(4294967299,'report','listed','[[897965747844958976,"ref","c",null]]',NULL,NULL,0,NULL,0,NULL,4294967297,NULL,4294967299,'4294967298');
INSERT INTO "entries" VALUES(4294967300,'report','listed','[[-3024649688932789752,"ref","d",null]]',NULL,NULL,0,NULL,0,NULL,4294967297,NULL,4294967300,'4294967299');
INSERT INTO "entries" VALUES(4294967301,'report','listed','[[-285394439256989364,"ref","e",null]]',NULL,NULL,0,NULL,0,NULL,4294967297,NULL,4294967301,'4294967300');
INSERT INTO "entries" VALUES(4294967302,'report','listed','[[6506794989715424533,"ref","f",null]]',NULL,NULL,0,NULL,0,NULL,4294967297,NULL,4294967302,'4294967301');
INSERT INTO "entries" VALUES(4294967303,'report','listed','[[4103435376690328395,"ref","g",null]]',NULL,NULL,0,NULL,0,NULL,4294967297,NULL,4294967303,'4294967302');
INSERT INTO "entries" VALUES(4294967304,'report','listed','[[-82782761515948553,"ref","h",null]]',NULL,NULL,0,NULL,0,NULL,4294967297,NULL,4294967304,'4294967303');
INSERT INTO "entries" VALUES(4294967305,'report','listed','[[4465309112626215415,"phone","+12025550143",null]]',NULL,NULL,0,NULL,0,NULL,4294967297,NULL,4294967305,'4294967304');
INSERT INTO "entries" VALUES(4294967306,'report','listed','[[-6354507092022522450,"email","one@example.org",null]]',NULL,NULL,0,NULL,0,NULL,4294967297,NULL,4294967305,'4294967304');
INSERT INTO "entries" VALUES(4294967307,'report','listed','[[897965747844958976,"ref","c",null]]',NULL,NULL,0,NULL,0,NULL,4294967298,NULL,4294967299,'4294967298');
INSERT INTO "entries" VALUES(4294967308,'report','listed','[[4465309112626215415,"phone","+12025550143",null],[-6354507092022522450,"email","one@example.org",null]]','Sample José',NULL,0,NULL,0,NULL,4294967298,NULL,4294967305,'4294967304');
INSERT INTO "entries" VALUES(4294967309,'pin','anchor','[[4465309112626215415,"phone","+12025550143",null],[-6354507092022522450,"email",null,null]]','Sample José',NULL,0,NULL,0,NULL,NULL,4294967304,4294967305,'4294967304');
INSERT INTO "entries" VALUES(4294967310,'seed','seed','[[3324546298635036544,"email",null,null],[4294967306,"tag",null,null]]',NULL,NULL,0,NULL,0,NULL,NULL,NULL,4294967310,'4294967306');
INSERT INTO "entries" VALUES(4294967311,'pin','sealed','[[3324546298635036544,"email",null,null],[4294967306,"tag",null,null]]',NULL,NULL,0,NULL,0,NULL,NULL,4294967306,4294967310,'4294967306');
INSERT INTO "entries" VALUES(8589934593,'seed','seed','[[-6313685665735012845,"email","sam@example.org",null]]','Sam Seed',NULL,0,NULL,0,NULL,NULL,NULL,8589934593,'8589934592');
INSERT INTO "entries" VALUES(8589934594,'pin','anchor','[[-6313685665735012845,"email","sam@example.org",null]]','Sam Seed',NULL,0,NULL,0,NULL,NULL,8589934592,8589934593,'8589934592');
INSERT INTO "entries" VALUES(8589934595,'report','listed','[[-7316358987088583485,"phone","+12025550101",null],[4486846870883880876,"phone","+12025550190",null]]','Ann Ash',NULL,0,NULL,1,NULL,8589934593,NULL,8589934595,'8589934593');
INSERT INTO "entries" VALUES(8589934596,'report','listed','[[-8481010065113697424,"phone","+12025550102",null],[4486846870883880876,"phone","+12025550190",null]]','Bob Ash',NULL,0,NULL,0,300,8589934593,NULL,8589934595,'8589934594');
INSERT INTO "entries" VALUES(8589934597,'report','listed','[[-2605704665212223431,"phone","+12025550103",null],[-1461736503152680249,"email","di@example.org",null]]','Cy Cole',NULL,0,NULL,0,NULL,8589934593,NULL,8589934597,'8589934595 8589934600');
INSERT INTO "entries" VALUES(8589934598,'report','listed','[[3961923442336871321,"phone","+12025550104",null]]','Sample Pizza Delivery',NULL,0,NULL,0,NULL,8589934593,NULL,8589934598,'8589934596');
INSERT INTO "entries" VALUES(8589934599,'report','listed','[[1007325294693194792,"phone","+12025550105",null]]','Ed Elm',NULL,0,NULL,0,NULL,8589934593,NULL,8589934599,'8589934597');
INSERT INTO "entries" VALUES(8589934600,'report','listed','[[4433241023046492111,"email","ed@example.org",null]]','Eddie',NULL,0,NULL,0,NULL,8589934593,NULL,8589934599,'8589934597');
INSERT INTO "entries" VALUES(8589934602,'pin','sealed','[[-2605704665212223431,"phone",null,null]]',NULL,NULL,0,NULL,0,NULL,NULL,8589934595,8589934597,'8589934595');
INSERT INTO "entries" VALUES(8589934603,'pin','sealed','[[-1461736503152680249,"email",null,null]]',NULL,NULL,0,NULL,0,NULL,NULL,8589934600,8589934597,'8589934600');
INSERT INTO "entries" VALUES(8589934604,'pin','sealed','[[1007325294693194792,"phone",null,null],[4433241023046492111,"email",null,null]]',NULL,NULL,0,NULL,0,NULL,NULL,8589934597,8589934599,'8589934597');
INSERT INTO "entries" VALUES(8589934605,'pin','sealed','[[-7316358987088583485,"phone",null,null]]',NULL,NULL,0,NULL,0,NULL,NULL,8589934593,8589934595,'8589934593');
INSERT INTO "entries" VALUES(8589934606,'pin','sealed','[[-8481010065113697424,"phone",null,null]]',NULL,NULL,0,NULL,0,NULL,NULL,8589934594,8589934595,'8589934594');
CREATE TABLE entry_values (
	digest BIGINT NOT NULL, 
	entry_id BIGINT NOT NULL, 
	CONSTRAINT pk_entry_values PRIMARY KEY (digest, entry_id)
)
 WITHOUT ROWID

;
INSERT INTO "entry_values" VALUES(-8481010065113697424,8589934596);
INSERT INTO "entry_values" VALUES(-8481010065113697424,8589934606);
INSERT INTO "entry_values" VALUES(-7316358987088583485,8589934595);
INSERT INTO "entry_values" VALUES(-7316358987088583485,8589934605);
INSERT INTO "entry_values" VALUES(-6354507092022522450,4294967306);
INSERT INTO "entry_values" VALUES(-6354507092022522450,4294967308);
INSERT INTO "entry_values" VALUES(-6354507092022522450,4294967309);
INSERT INTO "entry_values" VALUES(-6313685665735012845,8589934593);
INSERT INTO "entry_values" VALUES(-6313685665735012845,8589934594);
INSERT INTO "entry_values" VALUES(-3024649688932789752,4294967300);
INSERT INTO "entry_values" VALUES(-2605704665212223431,8589934597);
INSERT INTO "entry_values" VALUES(-2605704665212223431,8589934602);
INSERT INTO "entry_values" VALUES(-1461736503152680249,8589934597);
INSERT INTO "entry_values" VALUES(-1461736503152680249,8589934603);
INSERT INTO "entry_values" VALUES(-285394439256989364,4294967301);
INSERT INTO "entry_values" VALUES(-82782761515948553,4294967304);
INSERT INTO "entry_values" VALUES(4294967306,4294967310);
INSERT INTO "entry_values" VALUES(4294967306,4294967311);
INSERT INTO "entry_values" VALUES(897965747844958976,4294967299);
INSERT INTO "entry_values" VALUES(897965747844958976,4294967307);
INSERT INTO "entry_values" VALUES(1007325294693194792,8589934599);
INSERT INTO "entry_values" VALUES(1007325294693194792,8589934604);
INSERT INTO "entry_values" VALUES(2274675252406525575,4294967297);
INSERT INTO "entry_values" VALUES(3324546298635036544,4294967310);
INSERT INTO "entry_values" VALUES(3324546298635036544,4294967311);
INSERT INTO "entry_values" VALUES(3961923442336871321,8589934598);
INSERT INTO "entry_values" VALUES(4103435376690328395,4294967303);
INSERT INTO "entry_values" VALUES(4433241023046492111,8589934600);
INSERT INTO "entry_values" VALUES(4433241023046492111,8589934604);
INSERT INTO "entry_values" VALUES(4465309112626215415,4294967305);
INSERT INTO "entry_values" VALUES(4465309112626215415,4294967308);
INSERT INTO "entry_values" VALUES(4465309112626215415,4294967309);
INSERT INTO "entry_values" VALUES(4486846870883880876,8589934595);
INSERT INTO "entry_values" VALUES(4486846870883880876,8589934596);
INSERT INTO "entry_values" VALUES(6506794989715424533,4294967302);
INSERT INTO "entry_values" VALUES(7823556500011538318,4294967298);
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
INSERT INTO "events" VALUES(1,1,'campaign.created','k3fd8e816630d',1797824418614,'{"budget": 20, "policy": "adaptive"}');
INSERT INTO "events" VALUES(1,2,'seeds.added','k3fd8e816630d',1797824418614,'{"count": 1}');
INSERT INTO "events" VALUES(1,3,'target.changed','k3fd8e816630d',1797824418732,'{"added": 5, "cleared": false, "covered": 0}');
INSERT INTO "events" VALUES(1,4,'report.received','k3fd8e816630d',1797824418813,'{"person_id": "p0-b2620fb0ebad", "recommendation_id": null, "contacts": 9, "new_people": 3, "covered": 4, "recruited": 1, "report_id": "b1-d3460a2ca475"}');
INSERT INTO "events" VALUES(1,5,'people.merged','k3fd8e816630d',1797824418946,'{"person_id": "p8-ffc603182999", "merged_id": "p9-df15250800bd"}');
INSERT INTO "events" VALUES(1,6,'report.received','k3fd8e816630d',1797824418946,'{"person_id": "p1-b4fc58805d02", "recommendation_id": null, "contacts": 2, "new_people": 0, "covered": 4, "recruited": 2, "report_id": "b2-40652a1873e9"}');
INSERT INTO "events" VALUES(1,7,'recommendation.made','k3fd8e816630d',1797824420031,'{"recommendation_id": "r1-2ef70963fdf0", "person_id": "p2-27db826c81b6", "expected_new": 1.86}');
INSERT INTO "events" VALUES(1,8,'recommendation.closed','k3fd8e816630d',1797824420154,'{"recommendation_id": "r1-2ef70963fdf0", "person_id": "p2-27db826c81b6", "outcome": "declined"}');
INSERT INTO "events" VALUES(1,9,'recommendation.made','k3fd8e816630d',1797824420285,'{"recommendation_id": "r2-eb846b5bd9e6", "person_id": "p8-ffc603182999", "expected_new": 1.86}');
INSERT INTO "events" VALUES(1,10,'recommendation.closed','k3fd8e816630d',1797824420343,'{"recommendation_id": "r2-eb846b5bd9e6", "person_id": "p8-ffc603182999", "outcome": "no_answer"}');
INSERT INTO "events" VALUES(1,11,'recommendation.made','k3fd8e816630d',1797824420461,'{"recommendation_id": "r3-3cc0a086b22b", "person_id": "p4-18e36cb74b0a", "expected_new": 0.82}');
INSERT INTO "events" VALUES(1,12,'recommendation.closed','k3fd8e816630d',1797824420478,'{"recommendation_id": "r3-3cc0a086b22b", "person_id": "p4-18e36cb74b0a", "outcome": "call_back"}');
INSERT INTO "events" VALUES(1,13,'opt_outs.received','k3fd8e816630d',1797824420593,'{"count": 1, "undone": false}');
INSERT INTO "events" VALUES(1,14,'seeds.added','k3fd8e816630d',1797824420686,'{"count": 1}');
INSERT INTO "events" VALUES(1,15,'people.opted_out','k3fd8e816630d',1797824420748,'{"person_ids": ["p10-abdbf8df14b8"]}');
INSERT INTO "events" VALUES(1,16,'person.erased','k3fd8e816630d',1797824420748,'{"person_id": "p10-abdbf8df14b8"}');
INSERT INTO "events" VALUES(1,17,'webhook.created','k3fd8e816630d',1797824420864,'{"webhook_id": "wdd01c287a46e"}');
INSERT INTO "events" VALUES(1,18,'recommendation.made','k3fd8e816630d',1797824420916,'{"recommendation_id": "r4-cfa42908fcfa", "person_id": "p7-0246703b1cac", "expected_new": 0.82}');
INSERT INTO "events" VALUES(1,19,'key.created','k3fd8e816630d',1797824420958,'{"key_id": "kb3eb7413ef9b", "role": "app"}');
INSERT INTO "events" VALUES(2,1,'campaign.created','k3fd8e816630d',1797824421052,'{"budget": 10, "policy": "mod"}');
INSERT INTO "events" VALUES(2,2,'seeds.added','k3fd8e816630d',1797824421052,'{"count": 1}');
INSERT INTO "events" VALUES(2,3,'recommendation.made','k3fd8e816630d',1797824421172,'{"recommendation_id": "r1-4f83c8ca9a22", "person_id": "p0-f714b77c8a9e", "expected_new": 1.0}');
INSERT INTO "events" VALUES(2,4,'recommendation.closed','k3fd8e816630d',1797824421234,'{"recommendation_id": "r1-4f83c8ca9a22", "person_id": "p0-f714b77c8a9e", "outcome": "reported"}');
INSERT INTO "events" VALUES(2,5,'report.received','k3fd8e816630d',1797824421234,'{"person_id": "p0-f714b77c8a9e", "recommendation_id": "r1-4f83c8ca9a22", "contacts": 6, "new_people": 5, "covered": 6, "recruited": 1, "report_id": "b1-ec4baccbf6d4"}');
INSERT INTO "events" VALUES(2,6,'report.received','k3fd8e816630d',1797824421477,'{"person_id": "p0-f714b77c8a9e", "recommendation_id": null, "contacts": 1, "new_people": 1, "covered": 7, "recruited": 1, "report_id": "b2-94827b751d7b"}');
INSERT INTO "events" VALUES(2,7,'report.withdrawn','k3fd8e816630d',1797824421486,'{"report_id": "b2-94827b751d7b", "person_id": "p0-f714b77c8a9e", "covered": 6, "recruited": 1}');
INSERT INTO "events" VALUES(2,8,'people.split','k3fd8e816630d',1797824421647,'{"person_id": "p3-7342cf8ffe5f", "new_id": "p8-5c0467b80ac5"}');
INSERT INTO "events" VALUES(2,9,'person.edited','k3fd8e816630d',1797824421775,'{"person_id": "p8-5c0467b80ac5", "fields": ["name"]}');
INSERT INTO "events" VALUES(2,10,'people.merged','k3fd8e816630d',1797824421867,'{"person_id": "p5-1530b5cbcc15", "merged_id": "p6-68bfd874a879"}');
INSERT INTO "events" VALUES(2,11,'people.distinguished','k3fd8e816630d',1797824422038,'{"person_ids": ["p1-f3b65b1742ca", "p2-5363481c7abf"]}');
INSERT INTO "events" VALUES(2,12,'recommendation.made','k3fd8e816630d',1797824422140,'{"recommendation_id": "r2-e271ad3e81df", "person_id": "p3-7342cf8ffe5f", "expected_new": 5.0}');
INSERT INTO "events" VALUES(2,13,'recommendation.closed','k3fd8e816630d',1797824422159,'{"recommendation_id": "r2-e271ad3e81df", "person_id": "p3-7342cf8ffe5f", "outcome": "declined"}');
INSERT INTO "events" VALUES(2,14,'recommendation.undone','k3fd8e816630d',1797824422180,'{"recommendation_id": "r2-e271ad3e81df", "person_id": "p3-7342cf8ffe5f", "outcome": "declined"}');
INSERT INTO "events" VALUES(2,15,'recommendation.closed','k3fd8e816630d',1797824422233,'{"recommendation_id": "r2-e271ad3e81df", "person_id": "p3-7342cf8ffe5f", "outcome": "no_answer"}');
INSERT INTO "events" VALUES(2,16,'recommendation.made','k3fd8e816630d',1797824422265,'{"recommendation_id": "r3-14f550d98e10", "person_id": "p5-1530b5cbcc15", "expected_new": 5.0}');
INSERT INTO "events" VALUES(2,17,'recommendation.handed','k3fd8e816630d',1797824422320,'{"recommendation_id": "r3-14f550d98e10", "person_id": "p5-1530b5cbcc15", "referrer_id": "p0-f714b77c8a9e"}');
INSERT INTO "events" VALUES(2,18,'outreach.recorded','k3fd8e816630d',1797824422548,'{"person_id": "p0-f714b77c8a9e", "contact_id": "p1-f3b65b1742ca", "outcome": "reached", "reached": 1, "covered": 6}');
INSERT INTO "events" VALUES(2,19,'outreach.recorded','k3fd8e816630d',1797824422583,'{"person_id": "p0-f714b77c8a9e", "contact_id": "p2-5363481c7abf", "outcome": "passed", "reached": 1, "covered": 6}');
INSERT INTO "events" VALUES(2,20,'webhook.created','k3fd8e816630d',1797824422596,'{"webhook_id": "w8d0181954069"}');
INSERT INTO "events" VALUES(2,21,'webhook.secret_rotated','k3fd8e816630d',1797824422678,'{"webhook_id": "w8d0181954069"}');
INSERT INTO "events" VALUES(2,22,'link.created','k3fd8e816630d',1797824422797,'{"person_id": "p0-f714b77c8a9e"}');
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
	outcome TEXT, made_by TEXT, closed_by TEXT, referrer_id BIGINT, note TEXT, attempts_before INTEGER DEFAULT 0 NOT NULL, retired TEXT, 
	CONSTRAINT pk_holds PRIMARY KEY (id), 
	CONSTRAINT fk_holds_campaign_id FOREIGN KEY(campaign_id) REFERENCES campaigns (id) ON DELETE CASCADE
);
INSERT INTO "holds" VALUES(4294967297,1,4294967298,NULL,1.86,'Listed by 2 of your recruits. Of those who can be asked now, they look the most likely to bring new people. About 72% of their new people should be in your target, more than most.',1797824420031,4951597220031,'declined','k3fd8e816630d','k3fd8e816630d',NULL,NULL,0,NULL);
INSERT INTO "holds" VALUES(4294967298,1,4294967304,NULL,1.86,'Listed by 2 of your recruits. Of those who can be asked now, they look the most likely to bring new people. About 72% of their new people should be in your target, more than most.',1797824420285,4951597220285,'no_answer','k3fd8e816630d','k3fd8e816630d',NULL,NULL,0,NULL);
INSERT INTO "holds" VALUES(4294967299,1,4294967300,NULL,0.82,'Listed by 1 of your recruits. Most of that recruit''s contacts are on no other list, so this is fresh ground.',1797824420461,4951597220461,'call_back','k3fd8e816630d','k3fd8e816630d',NULL,NULL,0,NULL);
INSERT INTO "holds" VALUES(4294967300,1,4294967303,'desk',0.82,'Listed by 1 of your recruits. Most of that recruit''s contacts are on no other list, so this is fresh ground.',1797824420916,4951597220916,NULL,'k3fd8e816630d',NULL,NULL,NULL,0,NULL);
INSERT INTO "holds" VALUES(8589934593,2,8589934592,NULL,1.0,'A seed: you named them as a starting point.',1797824421172,4951597221172,'reported','k3fd8e816630d',NULL,NULL,NULL,0,NULL);
INSERT INTO "holds" VALUES(8589934594,2,8589934595,NULL,5.0,'Listed by 1 of your recruits.',1797824422140,4951597222140,'no_answer','k3fd8e816630d','k3fd8e816630d',NULL,'Try at noon',0,NULL);
INSERT INTO "holds" VALUES(8589934595,2,8589934597,NULL,5.0,'Listed by 1 of your recruits.',1797824422265,4951597222320,NULL,'k3fd8e816630d',NULL,8589934592,NULL,0,NULL);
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
INSERT INTO "identifiers" VALUES(-8481010065113697424,8589934594,'phone','+12025550102','own',0,0,NULL);
INSERT INTO "identifiers" VALUES(-7316358987088583485,8589934593,'phone','+12025550101','own',0,0,NULL);
INSERT INTO "identifiers" VALUES(-6354507092022522450,4294967304,'email','one@example.org','own',1,0,4294967305);
INSERT INTO "identifiers" VALUES(-6313685665735012845,8589934592,'email','sam@example.org','own',0,0,NULL);
INSERT INTO "identifiers" VALUES(-3024649688932789752,4294967299,'ref',NULL,'own',0,0,NULL);
INSERT INTO "identifiers" VALUES(-2605704665212223431,8589934595,'phone','+12025550103','own',0,0,NULL);
INSERT INTO "identifiers" VALUES(-1461736503152680249,8589934600,'email','di@example.org','own',0,0,NULL);
INSERT INTO "identifiers" VALUES(-285394439256989364,4294967300,'ref',NULL,'own',0,0,NULL);
INSERT INTO "identifiers" VALUES(-82782761515948553,4294967303,'ref',NULL,'own',0,0,NULL);
INSERT INTO "identifiers" VALUES(4294967306,4294967306,'tag',NULL,'own',1,0,NULL);
INSERT INTO "identifiers" VALUES(897965747844958976,4294967298,'ref',NULL,'own',0,0,NULL);
INSERT INTO "identifiers" VALUES(1007325294693194792,8589934597,'phone','+12025550105','own',0,0,NULL);
INSERT INTO "identifiers" VALUES(2274675252406525575,4294967296,'ref',NULL,'own',0,0,NULL);
INSERT INTO "identifiers" VALUES(3324546298635036544,4294967306,'email',NULL,'own',0,0,NULL);
INSERT INTO "identifiers" VALUES(3961923442336871321,8589934596,'phone','+12025550104','own',0,0,NULL);
INSERT INTO "identifiers" VALUES(4103435376690328395,4294967302,'ref',NULL,'own',0,0,NULL);
INSERT INTO "identifiers" VALUES(4433241023046492111,8589934597,'email','ed@example.org','own',1,0,8589934598);
INSERT INTO "identifiers" VALUES(4465309112626215415,4294967304,'phone','+12025550143','own',0,0,NULL);
INSERT INTO "identifiers" VALUES(4486846870883880876,8589934593,'phone','+12025550190','shared',1,0,NULL);
INSERT INTO "identifiers" VALUES(4486846870883880876,8589934594,'phone','+12025550190','shared',1,0,NULL);
INSERT INTO "identifiers" VALUES(6506794989715424533,4294967301,'ref',NULL,'own',0,0,NULL);
INSERT INTO "identifiers" VALUES(7823556500011538318,4294967297,'ref',NULL,'own',0,0,NULL);
CREATE TABLE installation (
	id INTEGER NOT NULL, 
	hash_key TEXT, 
	hash_key_check TEXT NOT NULL, 
	opt_out_version BIGINT NOT NULL, 
	CONSTRAINT pk_installation PRIMARY KEY (id), 
	CONSTRAINT ck_installation_one_row CHECK (id = 1)
);
INSERT INTO "installation" VALUES(1,'-gje266wtvW3HZtYXX7jhjZbXdMTfLtNOwFYXUBqDsA','7531104474289197764',2);
CREATE TABLE "invitations" (
	token_hash TEXT NOT NULL, 
	campaign_id INTEGER NOT NULL, 
	key_id TEXT, 
	hold_id BIGINT NOT NULL, 
	expires_at BIGINT NOT NULL, 
	link_hash TEXT, 
	CONSTRAINT pk_invitations PRIMARY KEY (token_hash), 
	CONSTRAINT fk_invitations_key_id FOREIGN KEY(key_id) REFERENCES keys (id) ON DELETE CASCADE, 
	CONSTRAINT fk_invitations_campaign_id FOREIGN KEY(campaign_id) REFERENCES campaigns (id) ON DELETE CASCADE, 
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
INSERT INTO "journal" VALUES(1,1,1797824418614,X'01000000FFFFFFFF01000000000000000E000000FFFFFFFF010000000000000001000000FFFFFFFF0100000000000000');
INSERT INTO "journal" VALUES(1,2,1797824418732,X'06000000FFFFFFFF00000000');
INSERT INTO "journal" VALUES(1,3,1797824418813,X'06000000FFFFFFFF06000000030000000400000005000000060000000700000009000000020000000000000009000000010000000200000003000000040000000500000006000000070000000800000009000000');
INSERT INTO "journal" VALUES(1,4,1797824418946,X'0A00000000000000010000000900000005000000FFFFFFFF01000000090000000C00000000000000000000000200000001000000020000000200000008000000');
INSERT INTO "journal" VALUES(1,5,1797824420031,X'03000000FFFFFFFF0100000002000000');
INSERT INTO "journal" VALUES(1,6,1797824420154,X'05000000FFFFFFFF0100000002000000');
INSERT INTO "journal" VALUES(1,7,1797824420285,X'03000000FFFFFFFF0100000008000000');
INSERT INTO "journal" VALUES(1,8,1797824420343,X'05000000FFFFFFFF0100000008000000');
INSERT INTO "journal" VALUES(1,9,1797824420461,X'03000000FFFFFFFF0100000004000000');
INSERT INTO "journal" VALUES(1,10,1797824420478,X'05000000FFFFFFFF0100000004000000');
INSERT INTO "journal" VALUES(1,11,1797824420686,X'06000000FFFFFFFF010000000A00000001000000FFFFFFFF010000000A0000000E000000FFFFFFFF010000000A00000001000000FFFFFFFF010000000A000000');
INSERT INTO "journal" VALUES(1,12,1797824420748,X'05000000FFFFFFFF010000000A000000');
INSERT INTO "journal" VALUES(1,13,1797824420916,X'03000000FFFFFFFF0100000007000000');
INSERT INTO "journal" VALUES(2,1,1797824421052,X'01000000FFFFFFFF01000000000000000E000000FFFFFFFF010000000000000001000000FFFFFFFF0100000000000000');
INSERT INTO "journal" VALUES(2,2,1797824421172,X'03000000FFFFFFFF0100000000000000');
INSERT INTO "journal" VALUES(2,3,1797824421234,X'06000000FFFFFFFF010000000400000005000000FFFFFFFF01000000040000000D000000FFFFFFFF02000000020000002C0100000200000000000000060000000100000002000000030000000400000005000000060000000C000000000000000100000001000000');
INSERT INTO "journal" VALUES(2,4,1797824421477,X'020000000000000001000000070000000C000000000000000100000001000000');
INSERT INTO "journal" VALUES(2,5,1797824421486,X'0A00000000000000010000000700000005000000FFFFFFFF010000000700000006000000FFFFFFFF01000000070000000C000000000000000100000001000000');
INSERT INTO "journal" VALUES(2,6,1797824421647,X'020000000000000001000000080000000C000000000000000100000001000000');
INSERT INTO "journal" VALUES(2,7,1797824421867,X'0A00000000000000010000000600000005000000FFFFFFFF010000000600000006000000FFFFFFFF01000000060000000C000000000000000100000001000000');
INSERT INTO "journal" VALUES(2,8,1797824422140,X'03000000FFFFFFFF0100000003000000');
INSERT INTO "journal" VALUES(2,9,1797824422159,X'05000000FFFFFFFF0100000003000000');
INSERT INTO "journal" VALUES(2,10,1797824422180,X'04000000FFFFFFFF0100000003000000');
INSERT INTO "journal" VALUES(2,11,1797824422233,X'05000000FFFFFFFF0100000003000000');
INSERT INTO "journal" VALUES(2,12,1797824422265,X'03000000FFFFFFFF0100000005000000');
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
INSERT INTO "keys" VALUES('k3fd8e816630d','33e1d04f02f1d58e53ac9bbc1a68ee9a8f1bdc08769493be14a0ed9fee3505a1','admin',NULL,'ONEHOP_ADMIN_KEY',1,1797824417980,NULL);
INSERT INTO "keys" VALUES('kb3eb7413ef9b','3d5465029da454638792cd706f9c4564d069f57e062cc71dd7d7f482158e34c2','app',1,'app',0,1797824420958,NULL);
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
INSERT INTO "opt_out_requests" VALUES(3324546298635036544,4083909704111225106,1,0,1,2);
INSERT INTO "opt_out_requests" VALUES(3954728110613190225,4173043228216858409,1,0,1,1);
CREATE TABLE outreach_lists (
	id INTEGER NOT NULL, 
	active_at BIGINT NOT NULL, 
	shown INTEGER NOT NULL, 
	planned BLOB NOT NULL, 
	CONSTRAINT pk_outreach_lists PRIMARY KEY (id)
);
INSERT INTO "outreach_lists" VALUES(8589934592,1797824422583,4,X'');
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
INSERT INTO "outreach_places" VALUES(8589934593,8589934592,1797824422398,1,'reached',NULL);
INSERT INTO "outreach_places" VALUES(8589934594,8589934592,1797824422398,0,'passed',NULL);
INSERT INTO "outreach_places" VALUES(8589934595,8589934592,1797824422398,1,NULL,NULL);
INSERT INTO "outreach_places" VALUES(8589934597,8589934592,1797824422398,1,NULL,NULL);
INSERT INTO "outreach_places" VALUES(8589934600,8589934592,1797824422398,1,NULL,NULL);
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
INSERT INTO "people" VALUES(4294967300,1,'e',NULL,'call_back',0,0,0,NULL,0,1,NULL,4294967296,0,4951510820478,NULL,0,1,0,0,0,NULL,NULL);
INSERT INTO "people" VALUES(4294967301,1,'f',NULL,'frontier',0,0,0,NULL,0,1,NULL,4294967296,0,NULL,NULL,0,0,0,0,0,NULL,NULL);
INSERT INTO "people" VALUES(4294967302,1,'g',NULL,'frontier',0,0,0,NULL,0,1,NULL,4294967296,0,NULL,NULL,0,0,0,0,0,NULL,NULL);
INSERT INTO "people" VALUES(4294967303,1,'h',NULL,'held',0,0,0,NULL,0,1,NULL,4294967296,0,4951597220916,NULL,0,1,0,0,0,NULL,NULL);
INSERT INTO "people" VALUES(4294967304,1,NULL,'Sample José','cooling_down',0,0,0,NULL,1,2,NULL,4294967296,1,4951510820343,NULL,0,1,0,0,0,NULL,NULL);
INSERT INTO "people" VALUES(4294967305,1,NULL,NULL,'merged',0,0,0,NULL,0,0,NULL,NULL,0,NULL,4294967304,0,0,0,0,0,NULL,NULL);
INSERT INTO "people" VALUES(4294967306,1,NULL,NULL,'frontier',1,1,1,NULL,0,0,NULL,NULL,0,NULL,NULL,0,0,0,0,0,NULL,NULL);
INSERT INTO "people" VALUES(8589934592,2,NULL,'Sam Seed','recruit',1,0,0,NULL,0,0,6,NULL,0,NULL,NULL,0,1,0,0,0,NULL,NULL);
INSERT INTO "people" VALUES(8589934593,2,NULL,'Ann Ash','frontier',0,0,0,NULL,0,1,NULL,8589934592,0,NULL,NULL,0,0,1,0,0,NULL,NULL);
INSERT INTO "people" VALUES(8589934594,2,NULL,'Bob Ash','frontier',0,0,0,NULL,0,1,NULL,8589934592,0,NULL,NULL,0,0,0,0,0,NULL,300);
INSERT INTO "people" VALUES(8589934595,2,NULL,'Cy Cole','cooling_down',0,0,0,NULL,0,1,NULL,8589934592,1,4951510822233,NULL,0,1,0,0,0,NULL,NULL);
INSERT INTO "people" VALUES(8589934596,2,NULL,'Sample Pizza Delivery','frontier',0,0,0,NULL,0,1,NULL,8589934592,0,NULL,NULL,0,0,0,0,1,NULL,NULL);
INSERT INTO "people" VALUES(8589934597,2,NULL,'Ed Elm','held',0,0,0,NULL,0,1,NULL,8589934592,0,4951597222320,NULL,0,1,0,0,0,NULL,NULL);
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
INSERT INTO "recruit_links" VALUES('3405bffaf736a8129c3a60790cafe0b15f6a5e291ab468ffea68bb5e2db782f4',2,8589934592,NULL,1797824422797);
CREATE TABLE reports (
	id INTEGER NOT NULL, 
	person_id BIGINT NOT NULL, 
	key_id TEXT, 
	entries INTEGER NOT NULL, 
	created_at BIGINT NOT NULL, 
	bare_refs BLOB NOT NULL, 
	CONSTRAINT pk_reports PRIMARY KEY (id)
);
INSERT INTO "reports" VALUES(4294967297,4294967296,'k3fd8e816630d',9,1797824418813,X'');
INSERT INTO "reports" VALUES(4294967298,4294967297,'k3fd8e816630d',2,1797824418946,X'');
INSERT INTO "reports" VALUES(8589934593,8589934592,'k3fd8e816630d',6,1797824421234,X'');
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
INSERT INTO "steps" VALUES(4294967296,1,1,4,3,NULL,NULL,1797824418813,'frontier',NULL);
INSERT INTO "steps" VALUES(4294967297,1,2,4,0,NULL,4294967296,1797824418946,'frontier',NULL);
INSERT INTO "steps" VALUES(8589934592,2,1,6,5,1.0,NULL,1797824421234,'frontier',NULL);
CREATE TABLE stored_answers (
	idempotency_hash TEXT NOT NULL, 
	campaign_id INTEGER, 
	request_hash TEXT NOT NULL, 
	answer TEXT NOT NULL, 
	created_at BIGINT NOT NULL, 
	CONSTRAINT pk_stored_answers PRIMARY KEY (idempotency_hash), 
	CONSTRAINT fk_stored_answers_campaign_id FOREIGN KEY(campaign_id) REFERENCES campaigns (id) ON DELETE CASCADE
);
INSERT INTO "stored_answers" VALUES('1710a0a07339e87e4aa3399d2a8f1d99fd85006ee323ab2c9848e8b40e0cfdac',1,'2667417450290989096','{"id":"c5bd5675de574637d","name":"Test","organiser":null,"status":"active","policy":"adaptive","budget":20,"recruited":0,"reserved":0,"remaining":20,"covered":0,"reached":0,"frontier":1,"cooling_down":0,"declined":0,"unreachable":0,"opted_out":0,"random_seed":1,"lease_seconds":172800,"cool_down_seconds":86400,"max_attempts":3,"region":"US","has_target_list":false,"created_at":"2026-12-21T03:40:18.563000Z","population":null,"outreach":false,"outreach_limit":null,"friend_asks":0,"ask_script":null,"invitation_text":null,"outreach_message":null}',1797824418691);
INSERT INTO "stored_answers" VALUES('00e8be782c8e330b9256556d545696561b705fe25df01b488f7ebb954a9a8865',1,'-2097312353607057738','{"accepted":5,"skipped":[],"covered":0,"dropped":[],"matched":1,"covered_before":0,"file":null,"dry_run":false}',1797824418775);
INSERT INTO "stored_answers" VALUES('2b1800d90f869896dba17d75fca8649add9cb74745cc27ff6b2cfe7565618ee4',1,'-1678766158813076307','{"person":{"id":"p0-b2620fb0ebad","ref":"a","name":null,"phones":[],"emails":[],"in_target":true,"state":"recruit","is_seed":true,"observed_degree":0,"degree":9,"due_at":null,"is_person":true,"reached":false},"new_people":3,"covered":4,"recruited":1,"remaining":19,"skipped":[],"dry_run":false,"id":"b1-d3460a2ca475","entries":9,"businesses":0,"dropped":[],"file":null}',1797824418869);
INSERT INTO "stored_answers" VALUES('91bb4f1e1aeb88a7005062696a3c218bd6fb80b94580cae87d0d1c6dbab98e42',1,'7311140646900162766','{"person":{"id":"p1-b4fc58805d02","ref":"b","name":null,"phones":[],"emails":[],"in_target":true,"state":"recruit","is_seed":false,"observed_degree":1,"degree":2,"due_at":null,"is_person":true,"reached":false},"new_people":0,"covered":4,"recruited":2,"remaining":18,"skipped":[],"dry_run":false,"id":"b2-40652a1873e9","entries":2,"businesses":0,"dropped":[],"file":null}',1797824419869);
INSERT INTO "stored_answers" VALUES('7e3e922c7596b4b1e60be4ff3207a3eb67c17ff06c4a6f908357dce1b2e1256e',1,'-9155879253665019964','{"items":[{"id":"r1-2ef70963fdf0","person":{"id":"p2-27db826c81b6","ref":"c","name":null,"phones":[],"emails":[],"in_target":true,"state":"held","is_seed":false,"observed_degree":2,"degree":null,"due_at":"2026-12-23T03:40:20.031000Z","is_person":true,"reached":false},"expected_new":1.86,"reason":"Listed by 2 of your recruits. Of those who can be asked now, they look the most likely to bring new people. About 72% of their new people should be in your target, more than most.","referrers":[{"id":"p1-b4fc58805d02","ref":"b","name":null,"phones":[],"emails":[],"in_target":true,"state":"recruit","is_seed":false,"observed_degree":1,"degree":2,"due_at":null,"is_person":true,"reached":false},{"id":"p0-b2620fb0ebad","ref":"a","name":null,"phones":[],"emails":[],"in_target":true,"state":"recruit","is_seed":true,"observed_degree":0,"degree":8,"due_at":null,"is_person":true,"reached":false}],"holder":null,"expires_at":"2026-12-23T03:40:20.031000Z","referrer_id":null,"note":null}],"shortfall":null}',1797824420043);
INSERT INTO "stored_answers" VALUES('2b9e8a1d19ef36f515c9427550f37030d30ab97e66514745129db9a4d2c28b8d',1,'-1150316941204344577','{"id":"r1-2ef70963fdf0","outcome":"declined","person":{"id":"p2-27db826c81b6","ref":"c","name":null,"phones":[],"emails":[],"in_target":true,"state":"declined","is_seed":false,"observed_degree":2,"degree":null,"due_at":null,"is_person":true,"reached":false},"remaining":18}',1797824420170);
INSERT INTO "stored_answers" VALUES('41760166b01e928f400fedf23cd2dfb2f2bb9b578d5559d4310c9b4082e21348',1,'-9155879253665019964','{"items":[{"id":"r2-eb846b5bd9e6","person":{"id":"p8-ffc603182999","ref":null,"name":"Sample José","phones":["+12025550143"],"emails":["one@example.org"],"in_target":true,"state":"held","is_seed":false,"observed_degree":2,"degree":null,"due_at":"2026-12-23T03:40:20.285000Z","is_person":true,"reached":false},"expected_new":1.86,"reason":"Listed by 2 of your recruits. Of those who can be asked now, they look the most likely to bring new people. About 72% of their new people should be in your target, more than most.","referrers":[{"id":"p1-b4fc58805d02","ref":"b","name":null,"phones":[],"emails":[],"in_target":true,"state":"recruit","is_seed":false,"observed_degree":1,"degree":2,"due_at":null,"is_person":true,"reached":false},{"id":"p0-b2620fb0ebad","ref":"a","name":null,"phones":[],"emails":[],"in_target":true,"state":"recruit","is_seed":true,"observed_degree":0,"degree":8,"due_at":null,"is_person":true,"reached":false}],"holder":null,"expires_at":"2026-12-23T03:40:20.285000Z","referrer_id":null,"note":null}],"shortfall":null}',1797824420289);
INSERT INTO "stored_answers" VALUES('f1d2c2933c244487b9d686218c2ac31f1b1c0a78113ce6dbeb880dd9c03098bb',1,'-596202844567733973','{"id":"r2-eb846b5bd9e6","outcome":"no_answer","person":{"id":"p8-ffc603182999","ref":null,"name":"Sample José","phones":["+12025550143"],"emails":["one@example.org"],"in_target":true,"state":"cooling_down","is_seed":false,"observed_degree":2,"degree":null,"due_at":"2026-12-22T03:40:20.343000Z","is_person":true,"reached":false},"remaining":18}',1797824420372);
INSERT INTO "stored_answers" VALUES('1e563d9320eb478ba65995d64c4b85cb29ee308363e2d86bc8d246a936f9367c',1,'-9155879253665019964','{"items":[{"id":"r3-3cc0a086b22b","person":{"id":"p4-18e36cb74b0a","ref":"e","name":null,"phones":[],"emails":[],"in_target":false,"state":"held","is_seed":false,"observed_degree":1,"degree":null,"due_at":"2026-12-23T03:40:20.461000Z","is_person":true,"reached":false},"expected_new":0.82,"reason":"Listed by 1 of your recruits. Most of that recruit''s contacts are on no other list, so this is fresh ground.","referrers":[{"id":"p0-b2620fb0ebad","ref":"a","name":null,"phones":[],"emails":[],"in_target":true,"state":"recruit","is_seed":true,"observed_degree":0,"degree":8,"due_at":null,"is_person":true,"reached":false}],"holder":null,"expires_at":"2026-12-23T03:40:20.461000Z","referrer_id":null,"note":null}],"shortfall":null}',1797824420462);
INSERT INTO "stored_answers" VALUES('5b0a4577695a3816ceac3fb7adf870a7112fa7f1f30f44c2d00494d33134dbb0',1,'6615110814663922677','{"id":"r3-3cc0a086b22b","outcome":"call_back","person":{"id":"p4-18e36cb74b0a","ref":"e","name":null,"phones":[],"emails":[],"in_target":false,"state":"call_back","is_seed":false,"observed_degree":1,"degree":null,"due_at":"2026-12-22T03:40:20.478000Z","is_person":true,"reached":false},"remaining":18}',1797824420480);
INSERT INTO "stored_answers" VALUES('dfd4f2f7f81598454dddb0dd46aa7f3263b281bfd8ec29ce5d2f6b17522ccfcd',1,'-4747579389540869107','{"accepted":1,"skipped":[],"covered":4,"dropped":[],"matched":null,"covered_before":null,"file":null,"dry_run":false}',1797824420616);
INSERT INTO "stored_answers" VALUES('92f5d2e2e2d957f7a43d5d530e4ccf78b9bd5ca32e78852392e9e5c606746a4d',1,'-2600255900711244499','{"people": [{"id": "p10-abdbf8df14b8", "ref": null, "name": null, "phones": [], "emails": [], "in_target": false, "state": "erased", "is_seed": true, "observed_degree": 0, "degree": null, "due_at": null, "is_person": true, "reached": false}], "skipped": [], "dropped": []}',1797824420705);
INSERT INTO "stored_answers" VALUES('e63c72dccce16d15798a5f14ee2d294eb39329bef2353543bf10e159db44b593',1,'-7695301281345371194','{"id":"wdd01c287a46e","url":"https://unresolved.example","event_types":["key.revoked"],"created_at":"2026-12-21T03:40:20.864000Z","pending":0,"failed":0,"disabled_at":null,"paused_until":null,"secret":"whsec_3vs90UMjCL24sq9gwMr3uYG+khnPGC8JML3V5hjtqAQ="}',1797824420901);
INSERT INTO "stored_answers" VALUES('793f8b42a887b9edc552a98898d5a38a7c5b5300f418757df2c8972237231e78',1,'5644295239557019592','{"items":[{"id":"r4-cfa42908fcfa","person":{"id":"p7-0246703b1cac","ref":"h","name":null,"phones":[],"emails":[],"in_target":false,"state":"held","is_seed":false,"observed_degree":1,"degree":null,"due_at":"2026-12-23T03:40:20.916000Z","is_person":true,"reached":false},"expected_new":0.82,"reason":"Listed by 1 of your recruits. Most of that recruit''s contacts are on no other list, so this is fresh ground.","referrers":[{"id":"p0-b2620fb0ebad","ref":"a","name":null,"phones":[],"emails":[],"in_target":true,"state":"recruit","is_seed":true,"observed_degree":0,"degree":8,"due_at":null,"is_person":true,"reached":false}],"holder":"desk","expires_at":"2026-12-23T03:40:20.916000Z","referrer_id":null,"note":null}],"shortfall":null}',1797824420925);
INSERT INTO "stored_answers" VALUES('cd7115cd9d8d017d27a8bae6565c2143f30bcd6b3191795574114832b0d5ec7a',1,'4676063640941122289','{"id":"kb3eb7413ef9b","role":"app","campaign_id":"c5bd5675de574637d","name":"app","created_at":"2026-12-21T03:40:20.958000Z","revoked_at":null}',1797824420967);
INSERT INTO "stored_answers" VALUES('1f547542667a2209f58d71d54a9bc52dc1297804d428909075ada266da77f03d',2,'2713388431724610874','{"id":"c821f36801959baed","name":"Test","organiser":null,"status":"active","policy":"mod","budget":10,"recruited":0,"reserved":0,"remaining":10,"covered":0,"reached":0,"frontier":1,"cooling_down":0,"declined":0,"unreachable":0,"opted_out":0,"random_seed":1,"lease_seconds":172800,"cool_down_seconds":86400,"max_attempts":3,"region":"US","has_target_list":false,"created_at":"2026-12-21T03:40:21.052000Z","population":null,"outreach":true,"outreach_limit":9,"friend_asks":0,"ask_script":null,"invitation_text":null,"outreach_message":"Hi {first_name}"}',1797824421054);
INSERT INTO "stored_answers" VALUES('7782ab206d089495a98d73e8d98ecb3417cc60086863e6f03d5496d3313664b7',2,'3675837363658974491','{"items":[{"id":"r1-4f83c8ca9a22","person":{"id":"p0-f714b77c8a9e","ref":null,"name":"Sam Seed","phones":[],"emails":["sam@example.org"],"in_target":true,"state":"held","is_seed":true,"observed_degree":0,"degree":null,"due_at":"2026-12-23T03:40:21.172000Z","is_person":true,"reached":false},"expected_new":1.0,"reason":"A seed: you named them as a starting point.","referrers":[],"holder":null,"expires_at":"2026-12-23T03:40:21.172000Z","referrer_id":null,"note":null}],"shortfall":null}',1797824421183);
INSERT INTO "stored_answers" VALUES('0a151cb81e60f1246706c6818b210ce313e856bed91830bc731e376c01c3a1ae',2,'-6588116071344903513','{"person":{"id":"p0-f714b77c8a9e","ref":null,"name":"Sam Seed","phones":[],"emails":["sam@example.org"],"in_target":true,"state":"recruit","is_seed":true,"observed_degree":0,"degree":6,"due_at":null,"is_person":true,"reached":false},"new_people":5,"covered":6,"recruited":1,"remaining":9,"skipped":[],"dry_run":false,"id":"b1-ec4baccbf6d4","entries":6,"businesses":1,"dropped":[],"file":null}',1797824421255);
INSERT INTO "stored_answers" VALUES('7c92e71f177e1d3097fe28e2624f916ea7b2c3d7f3835c74966bf9084af0c5fe',2,'2008882963948963170','{"person":{"id":"p0-f714b77c8a9e","ref":null,"name":"Sam Seed","phones":[],"emails":["sam@example.org"],"in_target":true,"state":"recruit","is_seed":true,"observed_degree":0,"degree":7,"due_at":null,"is_person":true,"reached":false},"new_people":1,"covered":7,"recruited":1,"remaining":9,"skipped":[],"dry_run":false,"id":"b2-94827b751d7b","entries":1,"businesses":0,"dropped":[],"file":null}',1797824421479);
INSERT INTO "stored_answers" VALUES('d61561bfcd3dea3b01b3521d4c554db9633967b8e1ceb035b52edc3744907085',2,'-6983540728132993921','{"id":"c821f36801959baed","name":"Test","organiser":null,"status":"active","policy":"mod","budget":10,"recruited":1,"reserved":0,"remaining":9,"covered":6,"reached":0,"frontier":5,"cooling_down":0,"declined":0,"unreachable":0,"opted_out":0,"random_seed":1,"lease_seconds":172800,"cool_down_seconds":86400,"max_attempts":3,"region":"US","has_target_list":false,"created_at":"2026-12-21T03:40:21.052000Z","population":null,"outreach":true,"outreach_limit":9,"friend_asks":0,"ask_script":null,"invitation_text":null,"outreach_message":"Hi {first_name}"}',1797824421491);
INSERT INTO "stored_answers" VALUES('a606bb4fb479672ee84c4f12f7a320a67c84a793873abb389ec8f32a7f0e6ef3',2,'-8988042005718047420','{"id":"p8-5c0467b80ac5","ref":null,"name":"Cy Cole","phones":[],"emails":["di@example.org"],"in_target":true,"state":"frontier","is_seed":false,"observed_degree":1,"degree":null,"due_at":null,"is_person":true,"reached":false}',1797824421651);
INSERT INTO "stored_answers" VALUES('d34f10cf8559841c493f62adcf03eddcc6784dbb325261bbef1a02f6c834123a',2,'-2835861008874189194','{"id":"p8-5c0467b80ac5","ref":null,"name":"Di Cole","phones":[],"emails":["di@example.org"],"in_target":true,"state":"frontier","is_seed":false,"observed_degree":1,"degree":null,"due_at":null,"is_person":true,"reached":false}',1797824421789);
INSERT INTO "stored_answers" VALUES('aafd62c752c837997edea87eed74f62b8ecf8b42a09708b96c6dfcbd9360a309',2,'4585578982147240484','{"id":"p5-1530b5cbcc15","ref":null,"name":"Ed Elm","phones":["+12025550105"],"emails":["ed@example.org"],"in_target":true,"state":"frontier","is_seed":false,"observed_degree":1,"degree":null,"due_at":null,"is_person":true,"reached":false}',1797824421869);
INSERT INTO "stored_answers" VALUES('ae16266695f10921a8148a9b97e830716a97e7efbdee5b02d0897a3e2b34a690',2,'9206879590045548534','{"person_ids":["p1-f3b65b1742ca","p2-5363481c7abf"],"reason":"An organiser says that they are two people."}',1797824422044);
INSERT INTO "stored_answers" VALUES('569a90018fe66b0fa4f0b57eb4c2045841bad1de3657c3e199b44330e3385c02',2,'-1719391200246983432','{"items":[{"id":"r2-e271ad3e81df","person":{"id":"p3-7342cf8ffe5f","ref":null,"name":"Cy Cole","phones":["+12025550103"],"emails":[],"in_target":true,"state":"held","is_seed":false,"observed_degree":1,"degree":null,"due_at":"2026-12-23T03:40:22.140000Z","is_person":true,"reached":false},"expected_new":5.0,"reason":"Listed by 1 of your recruits.","referrers":[{"id":"p0-f714b77c8a9e","ref":null,"name":"Sam Seed","phones":[],"emails":["sam@example.org"],"in_target":true,"state":"recruit","is_seed":true,"observed_degree":0,"degree":6,"due_at":null,"is_person":true,"reached":false}],"holder":null,"expires_at":"2026-12-23T03:40:22.140000Z","referrer_id":null,"note":null}],"shortfall":null}',1797824422142);
INSERT INTO "stored_answers" VALUES('194607455aa7406718af16e4bf3d3de429a37c722c0a7589b12841264602c768',2,'336451637654473376','{"id":"r2-e271ad3e81df","outcome":"declined","person":{"id":"p3-7342cf8ffe5f","ref":null,"name":"Cy Cole","phones":["+12025550103"],"emails":[],"in_target":true,"state":"declined","is_seed":false,"observed_degree":1,"degree":null,"due_at":null,"is_person":true,"reached":false},"remaining":9}',1797824422166);
INSERT INTO "stored_answers" VALUES('631d7188d9a0f7013d64632ce8c07c7ad103324dac2da9589437318c5e3b0b07',2,'4197258679844941382','{"id":"r2-e271ad3e81df","person":{"id":"p3-7342cf8ffe5f","ref":null,"name":"Cy Cole","phones":["+12025550103"],"emails":[],"in_target":true,"state":"frontier","is_seed":false,"observed_degree":1,"degree":null,"due_at":null,"is_person":true,"reached":false},"remaining":9}',1797824422187);
INSERT INTO "stored_answers" VALUES('0a2d515008f2e8c9ff99f9aaa8a5c0b76104554d6ccf423a3e7dd4481cab7a1f',2,'8205415025087340717','{"id":"r2-e271ad3e81df","outcome":"no_answer","person":{"id":"p3-7342cf8ffe5f","ref":null,"name":"Cy Cole","phones":["+12025550103"],"emails":[],"in_target":true,"state":"cooling_down","is_seed":false,"observed_degree":1,"degree":null,"due_at":"2026-12-22T03:40:22.233000Z","is_person":true,"reached":false},"remaining":9}',1797824422234);
INSERT INTO "stored_answers" VALUES('6f02849d2c87d79440a4e75b2d771a71e7d022a5a68766740a839ba7ead506e6',2,'3695930897904722028','{"items":[{"id":"r3-14f550d98e10","person":{"id":"p5-1530b5cbcc15","ref":null,"name":"Ed Elm","phones":["+12025550105"],"emails":["ed@example.org"],"in_target":true,"state":"held","is_seed":false,"observed_degree":1,"degree":null,"due_at":"2026-12-23T03:40:22.265000Z","is_person":true,"reached":false},"expected_new":5.0,"reason":"Listed by 1 of your recruits.","referrers":[{"id":"p0-f714b77c8a9e","ref":null,"name":"Sam Seed","phones":[],"emails":["sam@example.org"],"in_target":true,"state":"recruit","is_seed":true,"observed_degree":0,"degree":6,"due_at":null,"is_person":true,"reached":false}],"holder":null,"expires_at":"2026-12-23T03:40:22.265000Z","referrer_id":null,"note":null}],"shortfall":null}',1797824422266);
INSERT INTO "stored_answers" VALUES('89edc3d4930085991ce75913fb7a3232299a2f7eb1c3db82a799ca6c692b0a84',2,'3929373951184312464','{"id":"r3-14f550d98e10","person":{"id":"p5-1530b5cbcc15","ref":null,"name":"Ed Elm","phones":["+12025550105"],"emails":["ed@example.org"],"in_target":true,"state":"held","is_seed":false,"observed_degree":1,"degree":null,"due_at":"2026-12-23T03:40:22.320000Z","is_person":true,"reached":false},"expected_new":5.0,"reason":"Listed by 1 of your recruits.","referrers":[{"id":"p0-f714b77c8a9e","ref":null,"name":"Sam Seed","phones":[],"emails":["sam@example.org"],"in_target":true,"state":"recruit","is_seed":true,"observed_degree":0,"degree":6,"due_at":null,"is_person":true,"reached":false}],"holder":null,"expires_at":"2026-12-23T03:40:22.320000Z","referrer_id":"p0-f714b77c8a9e","note":null}',1797824422328);
INSERT INTO "stored_answers" VALUES('8de0fedc3d838b5022f743c39a652e8ecc4a351148a5cf2d523f979eeda49be9',2,'4678759563569308769','{"contact_id":"p1-f3b65b1742ca","outcome":"reached","reached":1}',1797824422550);
INSERT INTO "stored_answers" VALUES('971fc510465d62583ff5c17586cae19d5424ffb75678ae06ef669668f6552461',2,'-7032385405327216622','{"contact_id":"p2-5363481c7abf","outcome":"passed","reached":1}',1797824422593);
INSERT INTO "stored_answers" VALUES('b240427e7b27994689323c352dc3e9d63f0d19112c41ede4c59217d96758cad6',2,'-1860762015383958436','{"id":"w8d0181954069","url":"https://unresolved.example","event_types":["key.revoked"],"created_at":"2026-12-21T03:40:22.596000Z","pending":0,"failed":0,"disabled_at":null,"paused_until":null,"secret":"whsec_JuimXlk4XBn4RmZbHj+0q9vI6M/FX6QJmaPsbxVhxyY="}',1797824422599);
INSERT INTO "stored_answers" VALUES('897f883ff291fcfe1f2a3dc5f4625108fe5d5673c4d054335c4e193055b2e387',2,'761995171564544803','{"id":"w8d0181954069","url":"https://unresolved.example","event_types":["key.revoked"],"created_at":"2026-12-21T03:40:22.596000Z","pending":0,"failed":0,"disabled_at":null,"paused_until":null,"secret":"whsec_wr5FFWq6HmITNH+PfURZc8Pomi9yP50t25rk3TpA8uE="}',1797824422694);
INSERT INTO "stored_answers" VALUES('1f70e797de7cd5f04aadba670166194d2c6f53fec43d1132e2b5b6122138d06e',2,'5604464975512779113','{"nonce":"75f8f78ceffadf69803838edef53e980"}',1797824422798);
CREATE TABLE target_list (
	digest BIGINT NOT NULL, 
	campaign_id INTEGER NOT NULL, refs TEXT, 
	CONSTRAINT pk_target_list PRIMARY KEY (digest, campaign_id)
)
 WITHOUT ROWID

;
INSERT INTO "target_list" VALUES(-7085177871245249390,1,NULL);
INSERT INTO "target_list" VALUES(897965747844958976,1,NULL);
INSERT INTO "target_list" VALUES(2274675252406525575,1,NULL);
INSERT INTO "target_list" VALUES(4465309112626215415,1,NULL);
INSERT INTO "target_list" VALUES(7823556500011538318,1,NULL);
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
INSERT INTO "webhooks" VALUES('wdd01c287a46e',1,'https://unresolved.example','whsec_3vs90UMjCL24sq9gwMr3uYG+khnPGC8JML3V5hjtqAQ=','key.revoked',1797824420864,NULL,NULL,NULL,NULL);
INSERT INTO "webhooks" VALUES('w8d0181954069',2,'https://unresolved.example','whsec_wr5FFWq6HmITNH+PfURZc8Pomi9yP50t25rk3TpA8uE=','key.revoked',1797824422596,NULL,NULL,'whsec_JuimXlk4XBn4RmZbHj+0q9vI6M/FX6QJmaPsbxVhxyY=',1797910822678);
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
CREATE UNIQUE INDEX uq_entries_owner ON entries (owner) WHERE owner IS NOT NULL;
CREATE INDEX ix_opt_out_requests_request_id ON opt_out_requests (request_id);
CREATE INDEX ix_opt_out_requests_version ON opt_out_requests (version);
CREATE INDEX ix_outreach_places_recruit_id ON outreach_places (recruit_id);
CREATE UNIQUE INDEX uq_outreach_places_listed ON outreach_places (contact_id) WHERE is_listed;
CREATE INDEX ix_holds_referrer ON holds (referrer_id) WHERE referrer_id IS NOT NULL;
DELETE FROM "sqlite_sequence";
INSERT INTO "sqlite_sequence" VALUES('campaigns',2);
COMMIT;
