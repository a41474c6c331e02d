% A grid in layers. To draw a program of your own, change the bodies of these rules.
draw_square(X,Y) :- square(X,Y).
draw_shade(X,Y,gray20) :- wall(X,Y).
draw_line(X-U,Y-V,X,Y) :- ray(X,Y,U,V).
draw_text(X,Y,N,white) :- hint(X,Y,N).
draw_piece(X,Y,gold) :- lamp(X,Y).

attr(graph,default,outputorder,nodesfirst).
attr(graph_nodes,default,shape,square).
attr(graph_nodes,default,fixedsize,true).
attr(graph_nodes,default,width,"0.5").
attr(graph_nodes,default,label,"").
attr(graph_nodes,default,fontname,"Helvetica").

% Each layer has a node on a square, and lies on those above it in this file. Row 1 is the top.
node(at(square,X,Y)) :- draw_square(X,Y).
node(at(piece,X,Y)) :- draw_piece(X,Y,_).
node(at(text,X,Y)) :- draw_text(X,Y,_,_).
attr(node,at(L,X,Y),pos,@pos(X,-Y,"0.5")) :- node(at(L,X,Y)).

attr(node,at(square,X,Y),color,gray60) :- draw_square(X,Y).
attr(node,at(square,X,Y),style,filled) :- draw_shade(X,Y,_).
attr(node,at(square,X,Y),fillcolor,C) :- draw_shade(X,Y,C).

attr(node,at(piece,X,Y),shape,circle) :- draw_piece(X,Y,_).
attr(node,at(piece,X,Y),width,"0.34") :- draw_piece(X,Y,_).
attr(node,at(piece,X,Y),style,filled) :- draw_piece(X,Y,_).
attr(node,at(piece,X,Y),fillcolor,C) :- draw_piece(X,Y,C).

attr(node,at(text,X,Y),shape,none) :- draw_text(X,Y,_,_).
attr(node,at(text,X,Y),label,T) :- draw_text(X,Y,T,_).
attr(node,at(text,X,Y),fontcolor,C) :- draw_text(X,Y,_,C).

% Lines run between the centres of squares, on top of it all.
edge((at(square,X,Y),at(square,U,V))) :- draw_line(X,Y,U,V).
attr(graph_edges,default,color,"#f0a80070").
attr(graph_edges,default,penwidth,4).
attr(graph_edges,default,headclip,false).
attr(graph_edges,default,tailclip,false).
